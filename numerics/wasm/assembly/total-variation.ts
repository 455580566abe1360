// The passes of an interior-point method for total-variation denoising. Each lane is a problem with its own penalty.
// With D the differencing matrix and A = DDᵀ, the dual variable z gives the fit y − Dᵀz, subject to |z| ≤ penalty.
// There is one record for each difference, between two records of zeros.

const RECORD: usize = 128;
/** Dy. */
const FALL: usize = 0;
const DUAL: usize = 16;
/** The multipliers of the two bounds on z. */
const UPPER: usize = 32;
const LOWER: usize = 48;
/** The Newton direction. */
const DUAL_MOVE: usize = 64;
const UPPER_MOVE: usize = 80;
const LOWER_MOVE: usize = 96;
const PIVOT: usize = 112;

// The controls: three settings, then what the passes report.
const PENALTY: usize = 0;
/** The product that each multiplier and its slack aim at. */
const SLACKNESS: usize = 16;
const STEP: usize = 32;
const GAP: usize = 48;
/** The norm of the optimality residuals here, and a step away. */
const RESIDUAL: usize = 64;
const REACHED: usize = 80;
/** The reciprocals of the steps at which a multiplier, and a slack, would first reach zero. */
const MULTIPLIER_RATE: usize = 96;
const DUAL_RATE: usize = 112;

/** base + a·b. */
function plus(base: v128, a: v128, b: v128): v128 {
  return f64x2.add(base, f64x2.mul(a, b));
}

/** The fall of the fit, Dy − Az, from three neighbouring values of z. */
function fittedFall(at: usize, before: v128, here: v128, after: v128): v128 {
  return f64x2.add(f64x2.sub(v128.load(at, FALL), f64x2.sub(here, before)), f64x2.sub(after, here));
}

function squaredResiduals(fall: v128, upper: v128, lower: v128, dual: v128, penalty: v128, slackness: v128): v128 {
  const stationarity = f64x2.sub(f64x2.sub(upper, lower), fall);
  const upperExcess = f64x2.sub(f64x2.mul(upper, f64x2.sub(penalty, dual)), slackness);
  const lowerExcess = f64x2.sub(f64x2.mul(lower, f64x2.add(penalty, dual)), slackness);
  return plus(plus(f64x2.mul(stationarity, stationarity), upperExcess, upperExcess), lowerExcess, lowerExcess);
}

/** Takes the step, and reports the duality gap there: the better of two primal values, minus the dual one. */
export function advance(records: usize, count: i32, controls: usize): void {
  const step = v128.load(controls, STEP);
  let before = f64x2.splat(0);
  let here = plus(v128.load(records, RECORD + DUAL), step, v128.load(records, RECORD + DUAL_MOVE));
  let shiftSquares = f64x2.mul(here, here);
  let multipliers = before;
  let variation = before;
  let alignment = before;
  // wᵀA⁻¹w is the squared spread of the running sums of w = Dy − upper + lower, so no system is solved for it.
  let running = before;
  let runningTotal = before;
  let runningSquares = before;
  for (let at = records + RECORD, last = records + count * RECORD; at <= last; at += RECORD) {
    const after = plus(v128.load(at, RECORD + DUAL), step, v128.load(at, RECORD + DUAL_MOVE));
    const upper = plus(v128.load(at, UPPER), step, v128.load(at, UPPER_MOVE));
    const lower = plus(v128.load(at, LOWER), step, v128.load(at, LOWER_MOVE));
    const shift = f64x2.sub(after, here);
    shiftSquares = plus(shiftSquares, shift, shift);
    variation = f64x2.add(variation, f64x2.abs(inline.always(fittedFall(at, before, here, after))));
    alignment = plus(alignment, v128.load(at, FALL), here);
    multipliers = f64x2.add(multipliers, f64x2.add(upper, lower));
    running = f64x2.add(running, f64x2.sub(v128.load(at, FALL), f64x2.sub(upper, lower)));
    runningTotal = f64x2.add(runningTotal, running);
    runningSquares = plus(runningSquares, running, running);
    v128.store(at, here, DUAL);
    v128.store(at, upper, UPPER);
    v128.store(at, lower, LOWER);
    before = here;
    here = after;
  }
  const half = f64x2.splat(0.5);
  const penalty = v128.load(controls, PENALTY);
  const spread = f64x2.sub(runningSquares, f64x2.div(f64x2.mul(runningTotal, runningTotal), f64x2.splat(count + 1)));
  const error = f64x2.mul(half, shiftSquares);
  const primal = f64x2.min(plus(f64x2.mul(half, spread), penalty, multipliers), plus(error, penalty, variation));
  v128.store(controls, f64x2.sub(primal, f64x2.sub(alignment, error)), GAP);
}

/** The forward sweep of the tridiagonal system. The moves hold its right-hand side and the reciprocal slacks. */
function eliminate(records: usize, count: i32, controls: usize): void {
  const penalty = v128.load(controls, PENALTY);
  const slackness = v128.load(controls, SLACKNESS);
  const one = f64x2.splat(1);
  const two = f64x2.splat(2);
  let pivot = f64x2.splat(0);
  let carried = pivot;
  let squares = pivot;
  for (let at = records + RECORD, last = records + count * RECORD; at <= last; at += RECORD) {
    const dual = v128.load(at, DUAL);
    const upper = v128.load(at, UPPER);
    const lower = v128.load(at, LOWER);
    const perUpper = f64x2.div(one, f64x2.sub(penalty, dual));
    const perLower = f64x2.div(one, f64x2.add(penalty, dual));
    const fall = inline.always(fittedFall(at, v128.load(at - RECORD, DUAL), dual, v128.load(at, RECORD + DUAL)));
    pivot = f64x2.div(one, f64x2.sub(plus(plus(two, upper, perUpper), lower, perLower), pivot));
    carried = f64x2.mul(f64x2.add(plus(fall, slackness, f64x2.sub(perLower, perUpper)), carried), pivot);
    squares = f64x2.add(squares, inline.always(squaredResiduals(fall, upper, lower, dual, penalty, slackness)));
    v128.store(at, pivot, PIVOT);
    v128.store(at, carried, DUAL_MOVE);
    v128.store(at, perUpper, UPPER_MOVE);
    v128.store(at, perLower, LOWER_MOVE);
  }
  v128.store(controls, f64x2.sqrt(squares), RESIDUAL);
}

function substitute(records: usize, count: i32, controls: usize): void {
  const slackness = v128.load(controls, SLACKNESS);
  const zero = f64x2.splat(0);
  let move = zero;
  let steepestFall = zero;
  let dualRate = zero;
  for (let at = records + count * RECORD; at > records; at -= RECORD) {
    const upper = v128.load(at, UPPER);
    const lower = v128.load(at, LOWER);
    const perUpper = v128.load(at, UPPER_MOVE);
    const perLower = v128.load(at, LOWER_MOVE);
    move = plus(v128.load(at, DUAL_MOVE), v128.load(at, PIVOT), move);
    const retreat = f64x2.sub(zero, move);
    const upperMove = f64x2.sub(f64x2.mul(plus(slackness, upper, move), perUpper), upper);
    const lowerMove = f64x2.sub(f64x2.mul(plus(slackness, lower, retreat), perLower), lower);
    steepestFall = f64x2.pmin(steepestFall, f64x2.pmin(f64x2.div(upperMove, upper), f64x2.div(lowerMove, lower)));
    dualRate = f64x2.pmax(dualRate, f64x2.pmax(f64x2.mul(move, perUpper), f64x2.mul(retreat, perLower)));
    v128.store(at, move, DUAL_MOVE);
    v128.store(at, upperMove, UPPER_MOVE);
    v128.store(at, lowerMove, LOWER_MOVE);
  }
  v128.store(controls, f64x2.abs(steepestFall), MULTIPLIER_RATE);
  v128.store(controls, dualRate, DUAL_RATE);
}

/** Solves for the Newton direction, and reports the residual and the two rates. */
export function findDirection(records: usize, count: i32, controls: usize): void {
  eliminate(records, count, controls);
  substitute(records, count, controls);
}

/** Reports the residual that the step would reach: NaN if it would leave a slack that is not positive. */
export function tryStep(records: usize, count: i32, controls: usize): void {
  const penalty = v128.load(controls, PENALTY);
  const slackness = v128.load(controls, SLACKNESS);
  const step = v128.load(controls, STEP);
  let before = f64x2.splat(0);
  let here = plus(v128.load(records, RECORD + DUAL), step, v128.load(records, RECORD + DUAL_MOVE));
  let squares = before;
  let furthest = before;
  for (let at = records + RECORD, last = records + count * RECORD; at <= last; at += RECORD) {
    const after = plus(v128.load(at, RECORD + DUAL), step, v128.load(at, RECORD + DUAL_MOVE));
    const upper = plus(v128.load(at, UPPER), step, v128.load(at, UPPER_MOVE));
    const lower = plus(v128.load(at, LOWER), step, v128.load(at, LOWER_MOVE));
    const fall = inline.always(fittedFall(at, before, here, after));
    squares = f64x2.add(squares, inline.always(squaredResiduals(fall, upper, lower, here, penalty, slackness)));
    furthest = f64x2.pmax(furthest, f64x2.abs(here));
    before = here;
    here = after;
  }
  v128.store(controls, v128.or(f64x2.sqrt(squares), f64x2.ge(furthest, penalty)), REACHED);
}
