/** What the projection needs of a vector. */
interface Direction<Self> {
  dot(other: Self): number;
  addScaled(other: Self, scale: number): void;
}

export interface Slack {
  readonly margin: number;
  readonly ridge: number;
}

/** A symmetric matrix as its lower triangle: row i has i + 1 numbers. */
type Triangle = readonly (readonly number[])[];

/** Dot products come from float32 vectors, so a pivot this far below its diagonal entry is rounding error. */
const SINGULAR = 1e-7;
/** Exchanges of whole blocks that may fail to make progress before single exchanges, which cannot cycle, take over. */
const PATIENCE = 3;

/**
 * GEM's projection. If `gradient` g opposes a row of `constraints` G, it becomes g + G'v for the v >= margin that
 * minimises |g + G'v|^2. Returns false if the solver gave up, which leaves the best v found until then.
 *
 * The ridge adds ridge |G_i|^2 (v_i - margin)^2 for each row. It scales with the row because a small memory is soon
 * learned by heart: its gradients shrink until any fixed ridge would switch their constraints off.
 *
 * The products among the rows of G are the main cost, and most v stay at the margin. So a row joins the programme only
 * once it is violated, which gives the same optimum.
 */
export function project<Row extends Direction<Row>>(
  gradient: Row,
  constraints: readonly Row[],
  { margin, ridge }: Slack,
): boolean {
  if (!constraints.some((row) => row.dot(gradient) < 0)) return true;
  if (margin > 0) for (const row of constraints) gradient.addScaled(row, margin);

  const waiting = new Set(constraints);
  const joined: Row[] = [];
  const products: number[][] = [];
  /** The objective's slope along each joined row at v = margin, and how far above the margin its v now is. */
  const slopes: number[] = [];
  let excess: number[] = [];
  for (;;) {
    const known = joined.length;
    for (const row of waiting) {
      const slope = row.dot(gradient);
      if (!(slope < 0)) continue;
      waiting.delete(row);
      const withJoined = joined.map((other) => row.dot(other));
      slopes.push(excess.reduce((sum, amount, index) => sum - amount * withJoined[index], slope));
      products.push([...withJoined, row.dot(row) * (1 + ridge)]);
      joined.push(row);
    }
    if (joined.length === known) return true;
    const solution = minimiseNonNegative(products, slopes);
    if (!solution) return false;
    for (const [index, row] of joined.entries()) {
      const change = solution[index] - (excess[index] ?? 0);
      if (change !== 0) gradient.addScaled(row, change);
    }
    excess = solution;
  }
}

const entry = (matrix: Triangle, i: number, j: number): number => (i < j ? matrix[j][i] : matrix[i][j]);

/**
 * Minimises u'Pu / 2 + q'u over u >= 0, by block principal pivoting (Júdice and Pires, "A Block Principal Pivoting
 * Algorithm for Large-Scale Strictly Monotone Linear Complementarity Problems"). Undefined if P is singular or the
 * iterations run out.
 */
export function minimiseNonNegative(quadratic: Triangle, linear: readonly number[]): number[] | undefined {
  const all = linear.map((_, index) => index);
  const isFree = linear.map((slope) => slope < 0);
  let fewestWrong = Number.POSITIVE_INFINITY;
  let patience = PATIENCE;
  for (let iteration = 0; iteration < 50 + 10 * all.length; iteration++) {
    const free = all.filter((index) => isFree[index]);
    const point = stationaryPoint(quadratic, linear, free);
    if (!point) return undefined;
    const slope = (i: number): number => free.reduce((sum, j) => sum + entry(quadratic, i, j) * point[j], linear[i]);
    const wrong = all.filter((index) => (isFree[index] ? point[index] : slope(index)) < 0);
    if (wrong.length === 0) return point;
    patience = wrong.length < fewestWrong ? PATIENCE : patience - 1;
    fewestWrong = Math.min(fewestWrong, wrong.length);
    for (const index of patience >= 0 ? wrong : wrong.slice(-1)) isFree[index] = !isFree[index];
  }
  return undefined;
}

/** Solves Pu = -q for the `free` coordinates, with the others at zero, by Cholesky's factorisation. */
function stationaryPoint(
  quadratic: Triangle,
  linear: readonly number[],
  free: readonly number[],
): number[] | undefined {
  const size = free.length;
  const factor = new Float64Array(size * size);
  const forward = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let target = -linear[free[i]];
    for (let j = 0; j <= i; j++) {
      const product = quadratic[free[i]][free[j]];
      let rest = product;
      for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
      if (j < i) {
        factor[i * size + j] = rest / factor[j * size + j];
        target -= factor[i * size + j] * forward[j];
      } else if (rest > SINGULAR * product) factor[i * size + i] = Math.sqrt(rest);
      else return undefined;
    }
    forward[i] = target / factor[i * size + i];
  }
  const point = linear.map(() => 0);
  for (let i = size - 1; i >= 0; i--) {
    let rest = forward[i];
    for (let k = i + 1; k < size; k++) rest -= factor[k * size + i] * point[free[k]];
    point[free[i]] = rest / factor[i * size + i];
  }
  return point;
}
