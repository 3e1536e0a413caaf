// What the runtime tells of its heap. Node's modules are asked for at run time, so that nothing here imports them.

export interface Heap {
  /** The size at which the process aborts. */
  readonly limit: number;
  /** The bytes in use, garbage included. */
  used(): number;
  /** Collects garbage, and tells whether that was possible. */
  collect(): boolean;
}

interface Process {
  readonly versions?: Readonly<Record<string, string | undefined>>;
  readonly execArgv?: readonly string[];
  readonly env: Record<string, string | undefined>;
  getBuiltinModule?(name: "v8"): typeof import("node:v8");
  getBuiltinModule?(name: "vm"): typeof import("node:vm");
  getBuiltinModule?(name: "worker_threads"): typeof import("node:worker_threads");
}

const MEGABYTE = 2 ** 20;

/** V8's limit includes its young generation, which takes up to this much and cannot hold a finished value. */
const LARGEST_YOUNG_GENERATION = 192 * MEGABYTE;

let found: Heap | undefined | null = null;

/** The heap of Node or Deno. Browsers do not tell theirs, and Bun's has no limit. */
export function runtimeHeap(): Heap | undefined {
  if (found === null) {
    try {
      found = findHeap(Reflect.get(globalThis, "process"));
    } catch {
      found = undefined;
    }
  }
  return found;
}

function findHeap(process: Process | undefined): Heap | undefined {
  const v8 = process?.versions?.bun ? undefined : process?.getBuiltinModule?.("v8");
  const whole = v8?.getHeapStatistics().heap_size_limit;
  if (!process || !v8 || !whole) return undefined;
  const chosen = chosenLimit(process);
  let gc: (() => void) | undefined = Reflect.get(globalThis, "gc");
  return {
    limit: chosen > 0 && chosen < whole ? chosen : whole - Math.min(LARGEST_YOUNG_GENERATION, whole / 6),
    used: () => v8.getHeapStatistics().used_heap_size,
    collect() {
      if (gc === undefined) {
        // The flag shows the function only to contexts that are made while it is set.
        v8.setFlagsFromString("--expose-gc");
        gc = process.getBuiltinModule?.("vm").runInNewContext("globalThis.gc");
        v8.setFlagsFromString("--no-expose-gc");
      }
      gc?.();
      return gc !== undefined;
    },
  };
}

/** The size that a flag or a worker's options give the old generation, or NaN. */
function chosenLimit(process: Process): number {
  // Deno asks for permission to read the environment.
  const options = "Deno" in globalThis ? "" : process.env.NODE_OPTIONS;
  const flags = `${options} ${process.execArgv?.join(" ")}`.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g);
  const ofWorker = (): unknown => process.getBuiltinModule?.("worker_threads").resourceLimits?.maxOldGenerationSizeMb;
  return Number([...flags].at(-1)?.[1] ?? ofWorker()) * MEGABYTE;
}
