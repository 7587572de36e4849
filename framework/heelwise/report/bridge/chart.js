// Draws the chart, north up: the bearing from the centre is the course, and the radius is speed.

const RADIUS = 300;
const ROLL_BANDS = 5;
const ZONE_COLOURS = 7;
const HATCH_ANGLES = [0, 90, 22, 112, 45, 135, 67];

function shape(tag, attributes, ...children) {
  const made = document.createElementNS(document.getElementById("chart").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function point(radius, bearing) {
  const angle = (bearing * Math.PI) / 180;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)].map((each) => each.toFixed(1));
}

const label = ([x, y], text, kind = "") => shape("text", { x, y, class: `halo ${kind}` }, text);
const zoneColour = (index) => `var(--zone-${index % ZONE_COLOURS})`;
const zoneLetter = (index) => String.fromCharCode(65 + index);
const threeDigits = (degrees) => String(tidy(degrees)).replace(/^\d+/, (d) => d.padStart(3, "0"));

/** The patches between grid points. Each shows the worst of its corners, as the verdict does. */
class Patches {
  constructor(data, wavesFrom) {
    this.rows = data.speed_kn.length - 1;
    this.columns = data.heading_deg.length;
    this.wavesFrom = wavesFrom;
    this.all = Array.from({ length: this.rows * this.columns }, (_, index) => [
      Math.floor(index / this.columns),
      index % this.columns,
    ]);
    this.corners = this.all.map(([row, column]) => {
      const inner = [column, (column + 1) % this.columns].map((each) => row * this.columns + each);
      return [...inner, ...inner.map((cell) => cell + this.columns)];
    });
  }

  at(row, column) {
    return point((RADIUS * row) / this.rows, this.wavesFrom - (FULL_TURN * column) / this.columns);
  }

  /** A test of (row, column), from a test of a patch's corner cells. */
  where(test) {
    const found = this.corners.map(test);
    return (row, column) =>
      found[row * this.columns + ((column + this.columns) % this.columns)] === true;
  }

  sides(row, column) {
    const corners = [[0, 0], [0, 1], [1, 1], [1, 0]];
    return corners.map(([out, round]) => this.at(row + out, column + round));
  }

  area(holds) {
    const chosen = this.all.filter((patch) => holds(...patch));
    return chosen.map((patch) => `M${this.sides(...patch).join("L")}Z`).join("");
  }

  outline(holds) {
    const beyond = [[-1, 0], [0, 1], [1, 0], [0, -1]];
    const edges = ([row, column]) =>
      beyond.map(([out, round], side) => {
        if (row + out < 0 || holds(row + out, column + round)) return "";
        const corners = this.sides(row, column);
        return `M${corners[side]}L${corners[(side + 1) % 4]}`;
      });
    return this.all.filter((patch) => holds(...patch)).flatMap(edges).join("");
  }

  /** A place well inside an area, away from the places that are taken. */
  placeIn(holds, taken) {
    let best = { score: -1 };
    for (const [row, column] of this.all.filter((patch) => holds(...patch))) {
      const place = this.at(row + 0.5, column + 0.5);
      const room = Math.min(60, ...taken.map(([x, y]) => Math.hypot(x - place[0], y - place[1])));
      const inside = [-2, -1, 1, 2].filter((k) => holds(row + k, column) && holds(row, column + k));
      const score = room + 8 * inside.length + row / this.rows;
      if (score > best.score) best = { score, place };
    }
    return best.place;
  }
}

function hatching(index) {
  const turn = `rotate(${HATCH_ANGLES[index % HATCH_ANGLES.length]})`;
  const size = { width: 12, height: 12, patternUnits: "userSpaceOnUse" };
  const line = shape("path", { d: "M6,0V12", stroke: zoneColour(index), "stroke-width": 1.2 });
  return shape("pattern", { id: `hatch-${index}`, patternTransform: turn, ...size }, line);
}

/** The area and outline of a hazard. The roll has no index: it is not a lettered zone. */
function hazardShapes(area, outline, index) {
  const isRoll = index === undefined;
  return [
    shape("path", { d: area, fill: isRoll ? `var(--roll-${ROLL_BANDS})` : `url(#hatch-${index})` }),
    isRoll
      ? shape("path", { d: outline, class: "outline roll" })
      : shape("path", { d: outline, class: "outline", stroke: zoneColour(index) }),
  ];
}

/** The tops of the colour bands below the limit, in degrees. */
const bandTops = (limit) =>
  Array.from({ length: ROLL_BANDS }, (_, band) => tidy((limit * (band + 1)) / ROLL_BANDS));

function rollBands(patches, roll, limit) {
  return bandTops(limit).slice(0, -1).map((bottom, below) => {
    const holds = patches.where((cells) => mostOf(roll, cells) > bottom);
    return shape("path", { d: patches.area(holds), fill: `var(--roll-${below + 1})` });
  });
}

function graticule(topSpeed, wavesFrom) {
  const parts = [shape("circle", { r: RADIUS, class: "graticule" })];
  for (let bearing = 0; bearing < FULL_TURN; bearing += 30) {
    parts.push(shape("path", { d: `M0,0L${point(RADIUS, bearing)}`, class: "graticule" }));
    if (wavesFrom !== null) parts.push(label(point(RADIUS + 27, bearing), threeDigits(bearing)));
  }
  const step = [1, 2, 5, 10, 20].find((each) => topSpeed / each <= 6) ?? 25;
  for (let speed = step; speed <= topSpeed; speed += step) {
    const r = (RADIUS * speed) / topSpeed;
    const text = speed + step > topSpeed ? `${speed} kn` : speed;
    parts.push(shape("circle", { r, class: "graticule" }), label(point(r - 14, wavesFrom + 15), text));
  }
  const arrow = `M0,${-RADIUS - 52}l-17,-18h11v-12h12v12h11z`;
  const transform = `rotate(${wavesFrom ?? 0})`;
  return [...parts, shape("path", { id: "waves", d: arrow, class: "solid", transform })];
}

/** Where something could not be computed, a blank chart must not look like a safe one. */
function veil(sea) {
  if (!sea.hazards.some((each) => each.table.includes(CODES.unknown))) return [];
  const words = label([0, RADIUS / 2], "Not fully computed", "letter");
  return [shape("circle", { r: RADIUS, class: "unknown" }), words];
}

/** `ship` and each of `ways` have a speed and a course. The ship and `wavesFrom` may be null. */
function drawChart(data, sea, wavesFrom, ship, ways) {
  const patches = new Patches(data, wavesFrom ?? 0);
  const topSpeed = data.speed_kn[patches.rows];
  const placeOf = (each) => point((RADIUS * each.speed) / topSpeed, each.course);
  const zones = sea.hazards.filter((each) => each.id !== CODES.roll_id);
  const taken = [...ways, ...(ship ? [ship] : [])].map(placeOf);
  const letters = [];
  const hazards = sea.hazards.map((hazard) => {
    const holds = patches.where((cells) => anyIs(CODES.inside, hazard, cells));
    const index = zones.includes(hazard) ? zones.indexOf(hazard) : undefined;
    const place = index !== undefined && patches.placeIn(holds, taken);
    if (place) {
      taken.push(place);
      letters.push(label(place, zoneLetter(index), "letter"));
    }
    const shapes = hazardShapes(patches.area(holds), patches.outline(holds), index);
    return shape("g", { "data-hazard": hazard.id }, ...shapes);
  });
  const marks = ways.flatMap((way, index) => {
    const [x, y] = placeOf(way);
    return [shape("circle", { cx: x, cy: y, r: 14, class: "way" }), label([x, y], index + 1)];
  });
  if (ship) {
    const transform = `translate(${placeOf(ship)}) rotate(${ship.course})`;
    const d = "M0,-24Q10,-12 9,0V19H-9V0Q-10,-12 0,-24Z";
    marks.unshift(shape("path", { id: "ship", d, class: "solid", transform }));
  }
  document.getElementById("chart").replaceChildren(
    shape("defs", {}, ...zones.map((_, index) => hatching(index))),
    shape("circle", { r: RADIUS, fill: "var(--roll-0)" }),
    ...(sea.roll ? rollBands(patches, sea.roll, data.ship.roll_limit_deg) : []),
    ...hazards,
    ...veil(sea),
    ...graticule(topSpeed, wavesFrom),
    ...letters,
    ...marks,
  );
}

function swatch(index) {
  const box = "M2,2H58V34H2Z";
  const letter = index === undefined ? [] : [label([30, 18], zoneLetter(index), "letter")];
  return shape("svg", { viewBox: "0 0 60 36" }, ...hazardShapes(box, box, index), ...letter);
}
