import { lazy } from "react";
import { Deferred } from "./Deferred";

export interface ChartProps {
  /** What it shows, for those who cannot see it. The figures themselves belong in a table beside it. */
  description: string;
  categories: string[];
  /** Bars are stacked. */
  series: { name: string; kind: "bar" | "line"; values: number[] }[];
  unit: string;
  format: (value: number) => string;
}

const Canvas = lazy(() => import(/* webpackChunkName: "charts" */ "./ChartCanvas"));

export function Chart(chart: ChartProps) {
  return (
    <div style={{ position: "relative", height: 200 }}>
      <Deferred>
        <Canvas {...chart} />
      </Deferred>
    </div>
  );
}
