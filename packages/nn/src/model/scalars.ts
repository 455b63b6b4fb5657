import type { Region } from "@perennial/kernel";
import type { Operand, Scalar, Scalars, UnitValues, Value } from "../api/rules.ts";
import type { Graph, Node, ScalarStore, UnitStore } from "../formulas/graph.ts";
import { assertOutsideRule, assign, Traced } from "../formulas/trace.ts";
import type { Home } from "../storage/flat-array.ts";
import { noteOrigin } from "../storage/origins.ts";
import { arrayCell, Baseline, type Cell } from "../storage/owner.ts";

export class TracedScalars extends Traced implements Scalar, Scalars, ScalarStore {
  readonly kind = "scalar";

  constructor(
    readonly per: ScalarStore["per"],
    readonly numbers: Float64Array,
  ) {
    super();
    noteOrigin(this);
  }

  get values(): Float64Array {
    assertOutsideRule("scalars.values");
    return this.numbers;
  }

  get value(): number {
    assertOutsideRule("scalar.value");
    return this.numbers[0];
  }

  set value(value: number) {
    assertOutsideRule("scalar.value");
    this.numbers[0] = value;
  }

  node(graph: Graph): Node {
    return graph.writes.get(this) ?? graph.initial(this);
  }

  set(value: Operand): Value {
    return assign(this, value);
  }
}

export class TracedUnits extends Traced implements UnitValues, UnitStore {
  readonly kind = "units";
  readonly region: Region;

  constructor(private readonly home: Home) {
    super();
    this.region = home.device.allocate(home.layout.columnLength);
    noteOrigin(this);
  }

  node(graph: Graph): Node {
    return graph.initial(this);
  }

  cell(): Cell {
    const { floats } = this.region;
    let baseline = new Baseline();
    return {
      ...arrayCell(floats),
      created() {
        baseline = new Baseline(floats);
      },
      renew: ({ home, units }) => {
        if (home === this.home) baseline.restore(floats, units);
      },
    };
  }

  of(layer: number): Float32Array {
    assertOutsideRule("unitValues.of()");
    const { layout } = this.home;
    const { units } = layout.layer(layer).tensors[0];
    const start = layout.columnOffsets[layout.firstTensors[layer]];
    return this.region.floats.subarray(start, start + units);
  }
}
