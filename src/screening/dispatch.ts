import { groupBy } from "../common/groupBy";
import type { Station } from "./fleets";
import type { Demand } from "./loads";
import { OutageTable } from "./outageTable";

/** A fleet's expected year, for each period of a Demand. */
export interface Operation {
  cost: Float64Array;
  lole: Float64Array;
  eens: Float64Array;
}

/** The stations loaded so far: their outage table, and by period what they cost and what they leave unserved. */
interface Loaded {
  table: OutageTable;
  cost: Float64Array;
  unserved: Float64Array;
}

/**
 * Loads each alternative's stations in merit order. With U_k = E[(demand − available capacity of the first k)⁺],
 * station k is expected to generate U_(k−1) − U_k, and the last U goes unserved. Alternatives share this work for as
 * long as their fleets agree, and one convolution serves every block of every period.
 */
export function dispatch(
  stations: Station[],
  demand: Demand,
  alternatives: number[],
  onOperation: (alternatives: number[], operation: Operation) => void,
): void {
  const add = ({ table, cost, unserved }: Loaded, station: Station, units: number): Loaded => {
    if (units === 0) return { table, cost, unserved };
    table.addUnits(units, Math.round(station.capacity * demand.ticksPerMegawatt), station.outageRate);
    const left = table.shortfall(demand.energy);
    return {
      table,
      cost: cost.map((sum, at) => sum + station.variableCost * (unserved[at] - left[at])),
      unserved: left,
    };
  };

  const loadFrom = (first: number, loaded: Loaded, sharing: number[]): void => {
    for (let next = first; next < stations.length; next++) {
      const station = stations[next];
      const groups = groupByUnits(station, sharing);
      // Only the largest group goes on in this call, which keeps few tables alive: at most log2(alternatives) levels.
      const largest = groups.reduce((best, group) => (group.members.length > best.members.length ? group : best));
      let running = loaded;
      groups.forEach((group, at) => {
        running = add(running, station, group.units - (groups[at - 1]?.units ?? 0));
        const own = at === groups.length - 1 ? running : { ...running, table: running.table.copy() };
        if (group === largest) loaded = own;
        else loadFrom(next + 1, own, group.members);
      });
      sharing = largest.members;
    }
    const { table, cost, unserved } = loaded;
    const penalty = table.shortfall(demand.penalty);
    onOperation(sharing, {
      cost: cost.map((sum, at) => sum + penalty[at]),
      lole: table.chanceShort(demand.lossOfLoad),
      eens: unserved,
    });
  };

  if (alternatives.length === 0) return;
  const table = new OutageTable(demand.peak);
  const unserved = table.shortfall(demand.energy);
  loadFrom(0, { table, cost: new Float64Array(unserved.length), unserved }, alternatives);
}

/** The alternatives by how many of a station's units they run, fewest first. */
function groupByUnits(station: Station, alternatives: number[]): { units: number; members: number[] }[] {
  const groups = groupBy(alternatives, (alternative) => station.unitsIn(alternative));
  return [...groups].map(([units, members]) => ({ units, members })).sort((a, b) => a.units - b.units);
}
