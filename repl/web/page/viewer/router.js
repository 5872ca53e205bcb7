// Finds a way for each arrow that goes round the boxes, turns seldom, and shares no track with an arrow to
// something else. It is an A* search on the grid of the picture's units.

/** @import { Rectangle } from "./boxes.js" */

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{x: number, y: number, heading: number, cost: number}} Door a point just outside a box, and a heading there
 * @typedef {{x: number, y: number, heading: number, cost: number, previous: Visit|null, arrived: boolean}} Visit
 */

export const east = 0;
export const south = 1;
export const west = 2;
export const north = 3;

// What each turn adds to a heading.
const straightOn = 0;
const turnRight = 1;
const turnLeft = 3;

/** The move of each heading. */
export const moves = [{ x: 1, y: 0 }, { x: 0, y: 1 }, { x: -1, y: 0 }, { x: 0, y: -1 }];

const costs = { step: 2, stepTogether: 1, turn: 6, crossing: 4, overlap: 30, hugging: 1 };

// What a point of the grid is.
const open = 0;
const besideBox = 1;
const inBox = 2;

export class Router {
  /**
   * @param {Rectangle[]} obstacles
   * @param {{width: number, height: number}} size of the picture
   */
  constructor(obstacles, { width, height }) {
    this.width = width + 1;
    this.height = height + 1;
    this.ground = new Uint8Array(this.width * this.height);
    for (const obstacle of obstacles) this.fill(obstacle, 1, besideBox);
    for (const obstacle of obstacles) this.fill(obstacle, 0, inBox);
    /** @type {Map<number, string>} the target of the arrow that passes each point, on each axis */
    this.tracks = new Map();
    this.visitsLeft = 400_000; // for the whole picture, which must not keep a step waiting
  }

  /**
   * @param {Rectangle} rectangle
   * @param {number} margin
   * @param {number} ground
   */
  fill({ x, y, width, height }, margin, ground) {
    const left = Math.max(0, x - margin);
    const right = Math.min(this.width - 1, x + width + margin);
    for (let row = Math.max(0, y - margin); row <= y + height + margin; row++) {
      this.ground.fill(ground, row * this.width + left, row * this.width + right + 1);
    }
  }

  /**
   * A number for the horizontal or the vertical track through a point.
   * @param {Point} point
   * @param {number} heading
   */
  track({ x, y }, heading) {
    const axis = heading % 2;
    return 2 * (y * this.width + x) + axis;
  }

  /**
   * Keeps other arrows off the door by which one will leave.
   * @param {Door} door
   * @param {string} target
   */
  reserve(door, target) {
    this.tracks.set(this.track(door, door.heading), target);
  }

  /**
   * Gives the points from a start to the best of some ends, and that end. If there is no way, the line is straight.
   * @param {Door} start
   * @param {Door[]} ends
   * @param {string} target
   * @returns {{points: Point[], end: Door}}
   */
  route(start, ends, target) {
    const last = this.search(start, ends, target);
    const end = ends.find((door) => door.x === last?.x && door.y === last.y);
    if (!end) return { points: [start, ends[0]], end: ends[0] };
    const points = [];
    for (let visit = last; visit; visit = visit.previous) {
      points.push(visit);
      this.tracks.set(this.track(visit, visit.heading), target);
      if (visit.previous) this.tracks.set(this.track(visit.previous, visit.heading), target);
    }
    return { points: points.reverse(), end };
  }

  /**
   * @param {Door} start
   * @param {Door[]} ends
   * @param {string} target
   * @returns {Visit|null}
   */
  search(start, ends, target) {
    const queue = new Queue();
    const seen = new Set();
    queue.add({ ...start, previous: null, arrived: false }, 0);
    for (let visit = queue.take(); visit && this.visitsLeft > 0; visit = queue.take()) {
      if (visit.arrived) return visit.previous;
      const key = moves.length * (visit.y * this.width + visit.x) + visit.heading;
      if (seen.has(key)) continue;
      seen.add(key);
      this.visitsLeft--;
      for (const end of ends) {
        if (end.x !== visit.x || end.y !== visit.y) continue;
        const lastTurn = end.heading === visit.heading ? 0 : 2 * costs.turn; // it leaves little room for the head
        const cost = visit.cost + end.cost + lastTurn;
        queue.add({ ...visit, cost, previous: visit, arrived: true }, cost);
      }
      for (const next of this.neighbours(visit, target)) queue.add(next, next.cost + leastCost(next, ends));
    }
    return null;
  }

  /**
   * @param {Visit} visit
   * @param {string} target
   * @returns {Visit[]}
   */
  neighbours(visit, target) {
    const neighbours = [];
    for (const turn of [turnRight, turnLeft, straightOn]) {
      const heading = (visit.heading + turn) % moves.length;
      const x = visit.x + moves[heading].x;
      const y = visit.y + moves[heading].y;
      const isInside = x >= 0 && x < this.width && y >= 0 && y < this.height;
      if (!isInside || this.ground[y * this.width + x] === inBox) continue;
      const cost = visit.cost + this.stepCost({ x, y }, heading, target) + (turn === straightOn ? 0 : costs.turn);
      neighbours.push({ x, y, heading, cost, previous: visit, arrived: false });
    }
    return neighbours;
  }

  /**
   * @param {Point} point
   * @param {number} heading
   * @param {string} target
   */
  stepCost(point, heading, target) {
    const along = this.tracks.get(this.track(point, heading));
    const across = this.tracks.get(this.track(point, heading + turnRight));
    if (along === target) return costs.stepTogether;
    let cost = costs.step;
    if (along) cost += costs.overlap;
    if (across && across !== target) cost += costs.crossing;
    if (this.ground[point.y * this.width + point.x] !== open) cost += costs.hugging;
    return cost;
  }
}

/**
 * @param {Point} point
 * @param {Door[]} ends
 */
function leastCost({ x, y }, ends) {
  let least = Infinity;
  for (const end of ends) {
    const distance = Math.abs(end.x - x) + Math.abs(end.y - y);
    const turn = end.x === x || end.y === y ? 0 : costs.turn;
    least = Math.min(least, costs.step * distance + turn + end.cost);
  }
  return least;
}

/** Gives back the visit of least priority. Priorities are small whole numbers, so each has a list. */
class Queue {
  /** @type {Visit[][]} */
  lists = [];
  least = 0;

  /**
   * @param {Visit} visit
   * @param {number} priority
   */
  add(visit, priority) {
    this.lists[priority] ??= [];
    this.lists[priority].push(visit);
    this.least = Math.min(this.least, priority);
  }

  take() {
    for (; this.least < this.lists.length; this.least++) {
      const visit = this.lists[this.least]?.pop();
      if (visit) return visit;
    }
    return undefined;
  }
}
