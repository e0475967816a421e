// Draws the analytical model over the 3D view, with that view's camera: centre lines, joints and supports.

const MARKS = "○ pinned end, ■ fixed end, ▲ pinned support, ▬ fixed support, ✕ no support. A thin grey link is a rigid offset.";
const MARK_INSET = 8; // pixels from a member's end, so that it is clear whose mark it is
const PICK_REACH = 6; // pixels
const INK = "#1d232a";

const triples = (numbers) => Array.from({ length: numbers.length / 3 }, (_, i) => numbers.slice(3 * i, 3 * i + 3));

function centreLine([member, ends, joints, nodes, shape, sways], drops) {
  const [start, end] = triples(ends), own = drops[shape].length ? drops[shape] : [0, 0];
  return {
    member, joints, nodes: triples(nodes),
    points: own.map((_, i) => start.map((value, k) => value + ((end[k] - value) * i) / (own.length - 1))),
    moves: own.map((drop, i) => [sways[2 * i] ?? 0, sways[2 * i + 1] ?? 0, -drop]),
  };
}

function distanceToLine([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - ax - share * dx, y - ay - share * dy);
}

class AnalyticalModel {
  constructor(canvas, { lines, drops, supports, unit }) {
    Object.assign(this, { canvas, supports, unit, scale: 0, styles: [], drawn: [] });
    this.lines = lines.map((row) => centreLine(row, drops));
    this.movements = new Map(); // the greatest of each member, in metres
    for (const { member, moves } of this.lines) {
      this.movements.set(member, Math.max(this.movements.get(member) ?? 0, ...moves.map((move) => Math.hypot(...move))));
    }
  }

  // A round scale at which all but the few wildest members move by no more than `reach`.
  fittingScale(reach) {
    const sizes = [...this.movements.values()].sort((a, b) => a - b);
    const rough = Math.max(1, reach / (sizes[Math.floor(0.98 * sizes.length)] || reach)), decade = 10 ** Math.floor(Math.log10(rough));
    return decade * ([5, 2].find((step) => step * decade <= rough) ?? 1);
  }

  // In words: how far a member moves, or else the one that moves most.
  movement(picked) {
    const own = this.movements.has(picked?.at);
    const [at, size] = own ? [picked.at, this.movements.get(picked.at)] : [...this.movements].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0]);
    const amount = `${Number((size / this.unit[0]).toPrecision(3))} ${this.unit[1]}`;
    return own ? `The picked member moves ${amount}` : size ? `${MEMBERS[at].name} moves most: ${amount}` : "Nothing moves";
  }

  draw(viewer) {
    const { canvas } = this, { clientWidth, clientHeight, width, height } = viewer.canvas;
    Object.assign(canvas, { width, height }); // which clears it
    const pen = canvas.getContext("2d"), [right, up] = viewer.axes, size = viewer.pixelSize, [cx, cy, cz] = viewer.centre;
    const along = (axis, [x, y, z]) => (axis[0] * (x - cx) + axis[1] * (y - cy) + axis[2] * (z - cz)) / size;
    const onPage = (point) => [clientWidth / 2 + along(right, point), clientHeight / 2 - along(up, point)];
    const moved = (point, move) => onPage(point.map((value, k) => value + this.scale * move[k]));
    const stroke = (points, color, lineWidth) => {
      Object.assign(pen, { strokeStyle: color, lineWidth });
      pen.beginPath();
      for (const point of points) pen.lineTo(...point);
      pen.stroke();
    };
    pen.scale(devicePixelRatio, devicePixelRatio);
    const shown = this.lines.filter(({ member }) => this.styles[member].shown && (this.scale || MEMBERS[member].role !== "slab"));
    this.drawn = shown.map((line) => ({ ...line, path: line.points.map((point, i) => moved(point, line.moves[i])) }));
    for (const { member, points } of this.scale ? shown : []) {
      if (MEMBERS[member].role !== "slab") stroke([points[0], points.at(-1)].map(onPage), "#dde1e6", 1);
    }
    for (const faded of [true, false]) {
      pen.globalAlpha = faded ? 0.25 : 1;
      for (const { member, path, nodes, moves } of this.drawn.filter((line) => this.styles[line.member].faded === faded)) {
        nodes.forEach((node, end) => stroke([path.at(-end), moved(node, moves.at(-end))], NO_RATIO, 1));
        stroke(path, this.styles[member].color, member === selection.member?.at ? 3 : MEMBERS[member].role === "slab" ? 0.6 : 1.5);
      }
    }
    const marked = (member) => this.styles[member].shown && !this.styles[member].faded;
    Object.assign(pen, { strokeStyle: INK, lineWidth: 1 });
    for (const line of this.drawn) if (marked(line.member)) drawJoints(pen, line);
    for (const [member, kind, numbers] of this.supports.filter(([member]) => marked(member))) {
      const points = triples(numbers).map(onPage);
      stroke(points, INK, 1);
      for (const point of points) drawSupport(pen, kind, point);
    }
  }

  pick(...point) {
    let nearest = null, least = PICK_REACH;
    for (const { member, path } of this.drawn) {
      const distance = Math.min(...path.slice(1).map((next, i) => distanceToLine(point, path[i], next)));
      if (distance < least) [nearest, least] = [MEMBERS[member], distance];
    }
    return nearest;
  }
}

// A line that is too short on the page has no marks: they would hide it.
function drawJoints(pen, { joints, path }) {
  const length = Math.hypot(path[0][0] - path.at(-1)[0], path[0][1] - path.at(-1)[1]);
  if (length < 2 * MARK_INSET) return;
  [[path[0], path[1]], [path.at(-1), path.at(-2)]].forEach(([[ax, ay], [bx, by]], end) => {
    const share = MARK_INSET / (Math.hypot(bx - ax, by - ay) || 1), [x, y] = [ax + share * (bx - ax), ay + share * (by - ay)];
    pen.fillStyle = joints[end] === "pinned" ? "#fff" : INK;
    if (joints[end] === "fixed") pen.fillRect(x - 2.5, y - 2.5, 5, 5);
    if (joints[end] !== "pinned") return;
    pen.beginPath();
    pen.arc(x, y, 2.3, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  });
}

function drawSupport(pen, kind, [x, y]) {
  const outline = { pinned: "l6,10h-12z", fixed: "h8v5h-16v-5z", missing: "m-7,-5l2,-2l12,12l-2,2zm12,-2l2,2l-12,12l-2,-2z" }[kind];
  pen.fillStyle = kind === "missing" ? INDEX.colors.fail : INK;
  pen.fill(new Path2D(`M${x},${y}${outline}`));
}
