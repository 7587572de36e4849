// Reads the officer's entries, and says in words what the tables hold for them.

const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

const list = (items) => element("ul", ...items.map((each) => element("li", ...[each].flat())));
const titles = (hazards) => hazards.map((each) => each.title).join("; ");

/** An entry's value, or else null and what is wrong with it. */
function entry(id, name, most, unit) {
  const text = byId(id).value.normalize("NFKC").trim().replace(",", ".");
  const valid = /^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) <= most;
  byId(id).setAttribute("aria-invalid", String(text !== "" && !valid));
  if (valid) return { value: Number(text) };
  if (text === "") return { value: null, fault: `Enter ${name}.` };
  return { value: null, fault: `Correct ${name}: this page covers 0 to ${most}${unit}.` };
}

function showVerdict(kind, heading, items = [], ...notes) {
  byId("verdict").className = kind;
  const paragraphs = notes.filter(Boolean).map((note) => element("p", note));
  byId("verdict").replaceChildren(element("h2", heading), list(items), ...paragraphs);
}

function showFindings(data, found, situation) {
  const items = [
    ...found.dangers.map((each) => each.title),
    ...found.cautions.map((each) => `Caution: ${each.title}`),
    ...found.unknown.map((each) => `Not computed: ${each.title}`),
  ];
  const roll =
    found.roll === CODES.none
      ? "Roll is not computed: zones only."
      : `Computed: ${rollPhrase(data, found.roll)} (limit ${data.ship.roll_limit_deg}°).`;
  const [kind, heading] = found.dangers.length
    ? ["danger", "▲ DANGER"]
    : found.unknown.length
      ? ["unknown", "? Not fully assessed"]
      : found.cautions.length
        ? ["caution", "◆ Caution"]
        : ["clear", "● Outside the danger zones"];
  showVerdict(kind, heading, items, roll, situation);
}

/** Without direct excitation, 0 does not mean that the ship lies still. */
const rollName = (data) => (data.direct_excitation ? "roll" : "parametric roll");

function rollPhrase(data, degrees) {
  if (degrees >= CODES.capsize_deg) return `${rollName(data)} to capsize`;
  return degrees ? `${rollName(data)} of ${degrees}°` : `no ${rollName(data)}`;
}

function changePhrase(data, ship, way) {
  const turn = tidy(onCompass(way.course - ship.course + 180) - 180);
  const gain = tidy(way.speed - ship.speed);
  return [
    gain ? `${Math.abs(gain)} kn ${gain > 0 ? "faster" : "slower"}` : "same speed",
    turn ? `${Math.abs(turn)}° to ${turn > 0 ? "starboard" : "port"}` : "same course",
    ...(way.roll === CODES.none ? [] : [rollPhrase(data, way.roll)]),
    ...(way.speed ? [] : ["no steerage way"]),
    ...(way.cautions.length ? [`caution: ${titles(way.cautions)}`] : []),
  ].join(", ");
}

function showWays(data, ship, ways, unknown) {
  const rows = ways.map((way, index) => [
    element("b", index + 1),
    element("strong", `${way.speed} kn, course ${threeDigits(way.course)}°`),
    element("small", changePhrase(data, ship, way)),
  ]);
  const none = "No speed and course that the ship can make is known to be outside every zone.";
  const unchecked = `Not checked for what was not computed: ${titles(unknown)}.`;
  byId("ways").hidden = false;
  byId("ways").replaceChildren(
    element("h2", "Way out"),
    ways.length ? list(rows) : element("p", none),
    ...(ways.length && unknown.length ? [element("p", unchecked)] : []),
  );
}

function showKey(data, sea) {
  byId("scale").hidden = !sea.roll;
  byId("scale").replaceChildren(
    element("p", `Computed ${rollName(data)}`),
    ...bandTops(data.ship.roll_limit_deg).map((top, band) => {
      const step = element("span", `to ${top}°`);
      step.style.borderColor = `var(--roll-${band})`;
      return step;
    }),
  );
  const zones = sea.hazards.filter((each) => each.id !== CODES.roll_id);
  const rows = sea.hazards.map((hazard) => {
    const note = hazard.table.includes(CODES.unknown)
      ? " (not computed)"
      : hazard.table.includes(CODES.inside) ? "" : " (none in this sea)";
    return [
      swatch(zones.includes(hazard) ? zones.indexOf(hazard) : undefined),
      element("span", hazard.title, hazard.caution ? " (caution)" : "", element("small", note)),
    ];
  });
  byId("hazards").replaceChildren(list(rows));
}

function update(data, tables) {
  const [condition, hs, period] = ["condition", "hs", "period"].map((id) => byId(id).selectedIndex);
  const sea = inSea(data, tables[condition], hs, period);
  for (const part of document.querySelectorAll("[data-condition]")) {
    part.hidden = Number(part.dataset.condition) !== condition;
  }
  const from = entry("from", "where the waves come from", FULL_TURN, "°");
  const speed = entry("speed", "the speed", data.speed_kn.at(-1), " kn");
  const course = entry("course", "the course", FULL_TURN, "°");
  const faults = [from, speed, course].flatMap((each) => each.fault ?? []);
  const ship = faults.length ? null : { speed: speed.value, course: course.value };
  let ways = [];
  byId("ways").hidden = true;
  if (ship) {
    const cells = cellsAround(data, ship.speed, onCompass(from.value - ship.course));
    const found = findings(sea, cells);
    const situation =
      `${ship.speed} kn on ${threeDigits(ship.course)}°, waves of ${data.hs_m[hs]} m and ` +
      `${data.wave_period_s[period]} s from ${threeDigits(from.value)}°.`;
    showFindings(data, found, situation);
    if (found.dangers.length) {
      const courseOf = (way) => onCompass(from.value - way.heading);
      ways = waysOut(data, sea, cells).map((way) => ({ ...way, course: courseOf(way) }));
      showWays(data, ship, ways, found.unknown);
    }
  } else {
    showVerdict("unknown", "? No verdict", faults);
  }
  drawChart(data, sea, from.value, ship, ways);
  showKey(data, sea);
}

/** An old verdict must never outlive a fault. */
function showFault(error) {
  byId("ways").hidden = true;
  byId("chart").replaceChildren();
  const remedy = "Make the page again, or open it in a browser from 2023 or later.";
  showVerdict("unknown", "? No verdict", [`The page cannot read its data (${error}).`], remedy);
}

function setNight(night) {
  document.documentElement.classList.toggle("night", night);
  byId("night").setAttribute("aria-pressed", String(night));
}

async function start() {
  setNight(matchMedia("(prefers-color-scheme: dark)").matches);
  byId("night").onclick = () => setNight(!document.documentElement.classList.contains("night"));
  byId("print").onclick = () => print();
  byId("entries").onsubmit = (event) => event.preventDefault();
  const data = JSON.parse(byId("data").textContent);
  const tables = await Promise.all(data.conditions.map(unpackCondition));
  byId("entries").oninput = () => update(data, tables);
  update(data, tables);
}

addEventListener("error", (event) => showFault(event.message));
start().catch(showFault).finally(() => byId("verdict").removeAttribute("aria-busy"));
