// Reads what Python computed. Every table ends in [Hs, period, speed, heading].

const FULL_TURN = 360;
const onCompass = (degrees) => ((degrees % FULL_TURN) + FULL_TURN) % FULL_TURN;
const tidy = (value) => Math.round(value * 1e6) / 1e6;

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed.zlib_base64), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const table = new Uint8Array(await new Response(stream).arrayBuffer());
  if (table.length !== packed.shape.reduce((a, b) => a * b)) throw new Error("a table is damaged");
  return table;
}

async function unpackCondition(condition) {
  const hazards = condition.hazards.map(async (each) => ({
    ...each,
    table: await unpack(each.state),
  }));
  const ways = condition.ways_out.map(async (each) => ({
    speeds: await unpack(each.speed_index),
    headings: await unpack(each.heading_index),
  }));
  return {
    roll: condition.roll_deg && (await unpack(condition.roll_deg)),
    hazards: await Promise.all(hazards),
    ways: await Promise.all(ways),
  };
}

/** The tables of one sea, by cell: speed index * number of headings + heading index. */
function inSea(data, tables, hsIndex, periodIndex) {
  const size = data.speed_kn.length * data.heading_deg.length;
  const start = (hsIndex * data.wave_period_s.length + periodIndex) * size;
  const cut = (table) => table.subarray(start, start + size);
  return {
    roll: tables.roll && tables.roll[start] !== CODES.none ? cut(tables.roll) : null,
    hazards: tables.hazards.map((each) => ({ ...each, table: cut(each.table) })),
    ways: tables.ways.map((each) => ({ speeds: cut(each.speeds), headings: cut(each.headings) })),
  };
}

/** The one, two or four cells around a speed and heading, the nearest first. */
function cellsAround(data, speed, heading) {
  const count = data.heading_deg.length;
  const around = (axis, value) => {
    const place = tidy(value / axis[1]);
    const nearest = Math.round(place);
    return place === nearest ? [nearest] : [nearest, nearest + Math.sign(place - nearest)];
  };
  const columns = around(data.heading_deg, heading).map((column) => column % count);
  return around(data.speed_kn, speed).flatMap((row) => columns.map((each) => row * count + each));
}

const anyIs = (state, hazard, cells) => cells.some((cell) => hazard.table[cell] === state);
const mostOf = (table, cells) => Math.max(...cells.map((cell) => table[cell]));

/** The worst that any of the cells holds. */
function findings(sea, cells) {
  const inside = sea.hazards.filter((each) => anyIs(CODES.inside, each, cells));
  return {
    dangers: inside.filter((each) => !each.caution),
    cautions: inside.filter((each) => each.caution),
    unknown: sea.hazards.filter((each) => anyIs(CODES.unknown, each, cells)),
    roll: sea.roll ? mostOf(sea.roll, cells) : CODES.none,
  };
}

/** The ways out of the nearest cell that is in danger. */
function waysOut(data, sea, cells) {
  const start = cells.find((cell) => findings(sea, [cell]).dangers.length);
  const ends = sea.ways
    .filter((way) => way.speeds[start] !== CODES.none)
    .map((way) => way.speeds[start] * data.heading_deg.length + way.headings[start]);
  return [...new Set(ends)].map((cell) => ({
    speed: data.speed_kn[Math.floor(cell / data.heading_deg.length)],
    heading: data.heading_deg[cell % data.heading_deg.length],
    ...findings(sea, [cell]),
  }));
}
