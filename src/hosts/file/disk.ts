import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { checkLimit } from "../../common/limits";
import { InputError } from "../../common/problem";
import { MEGABYTE } from "./read/source";

export interface SaveRules {
  /** The paths that were read. They are never replaced, forced or not. */
  inputs: string[];
  force: boolean;
  /** Whether a file that is already there is GEXP's own, unedited. */
  isOurs(bytes: Uint8Array): boolean;
}

const NO_FOLDER = "its folder does not exist. Create it first";
const IN_USE = "it is open in another program, or protected. Close it and try again";
const CAUSES: Record<string, string | undefined> = {
  EISDIR: "it is a folder. Give the name of a file",
  ENOTDIR: "a part of its path is not a folder. Check the path",
  EACCES: "permission is denied. Check its permissions and its folder's",
  EPERM: IN_USE,
  EBUSY: IN_USE,
  EROFS: "the disk is read-only. Choose another folder",
  ENOSPC: "the disk is full. Free some space",
  ENAMETOOLONG: "its name is too long. Choose a shorter one",
  ELOOP: "its links go round in a circle. Check the path",
};

export function readInputFile(path: string): Uint8Array {
  return explained(`Cannot read ${path}`, "there is no such file. Check the path", () => {
    checkLimit("unpackedMegabytes", fs.statSync(path).size / MEGABYTE, path);
    return fs.readFileSync(path);
  });
}

/** Refuses a path whose file would be missed. It lets a command check all its outputs before it writes any. */
export function checkOutput(path: string, rules: SaveRules): void {
  explained(`Cannot write ${path}`, NO_FOLDER, () => {
    const existing = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    if (!existing) return;
    const objection = objectionTo(path, existing, rules);
    if (objection) throw new InputError(`Cannot write ${path}: ${objection}.`);
    // Renaming would get past a file's own read-only mark.
    fs.accessSync(path, fs.constants.W_OK);
  });
}

/** Writes a file whole or not at all, and replaces nothing that would be missed. */
export function saveOutput(path: string, bytes: Uint8Array, rules: SaveRules): void {
  checkOutput(path, rules);
  explained(`Cannot write ${path}`, NO_FOLDER, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    replace(existing ? fs.realpathSync.native(path) : path, bytes, existing?.mode);
  });
}

function objectionTo(path: string, existing: fs.BigIntStats, rules: SaveRules): string | null {
  if (!existing.isFile()) return "it is a folder or a device. Give the name of a file";
  // Links and other spellings share a file's number. Some network drives give none, so real paths are compared too.
  const isInput = (input: string) => {
    const other = fs.statSync(input, { bigint: true, throwIfNoEntry: false });
    if (!other?.isFile()) return false;
    const sameNumber = other.ino !== 0n && other.ino === existing.ino && other.dev === existing.dev;
    return sameNumber || fs.realpathSync.native(input) === fs.realpathSync.native(path);
  };
  if (rules.inputs.some(isInput)) return "it is an input, and GEXP never changes its inputs. Choose another name";
  if (rules.force || rules.isOurs(fs.readFileSync(path))) return null;
  return "GEXP did not write the file that is there, or it has been edited since. Choose another name, or add --force";
}

function replace(path: string, bytes: Uint8Array, mode?: number): void {
  const draft = join(dirname(path), `.gexp-${randomUUID()}.tmp`);
  const handle = fs.openSync(draft, "wx");
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(handle, mode);
      fs.writeFileSync(handle, bytes);
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Turns the system's refusals into one line. `ifMissing` is what a missing path means for this action. */
function explained<T>(failure: string, ifMissing: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!code || !syscall) throw error;
    throw new InputError(`${failure}: ${code === "ENOENT" ? ifMissing : (CAUSES[code] ?? `the system says ${code}`)}.`);
  }
}
