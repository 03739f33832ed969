// Joins the parts: the heading, the search, the filters and the selection.

const SUGGESTIONS = 8;
const VALUES_OFFERED = 500;
const FILTERS = "min-nodes max-nodes min-k max-p leaves at-least value lowest highest".split(" ").map(byId);
const unlisted = quarks.listed.filter((listed) => !listed).length;
const complete = ALL_QUARKS.length + data.thinned === summary.quarks && !unlisted;

const skyline = new Skyline(select);
const table = new Table(select);
const details = new Details(select, findNode);
let selected;
let found; // the node whose quarks are shown
let foundValue; // or else the attribute's value

function select(quark) {
  selected = quark;
  skyline.select(quark);
  table.select(quark);
  details.show(quark, found);
  history.replaceState(null, "", `#quark=${quarks.id[quark]}`);
}

/** Shows the quarks that pass the search and the filters, and selects one: `preferred` if it is among them. */
function refresh(preferred = selected) {
  const [fewest, most, lowestK, highestP] = FILTERS.map((input) => input.valueAsNumber); // NaN if empty
  const leavesOnly = byId("leaves").checked;
  const searching = byId("search").value !== "" || found !== undefined;
  const attribute = attributes[foundValue?.index];
  const hasValue = (node) => attribute.codes[node] === foundValue.code;
  const candidates = !searching
    ? ALL_QUARKS
    : [...(attribute ? holdersOfAll(hasValue, 1) : holdersOf(found))];
  const wanted = wantedNodes();
  const holders = wanted && holdersOfAll(wanted, byId("at-least").valueAsNumber || 1);
  const matching = candidates.filter((quark) => {
    if (holders && !holders.has(quark)) return false;
    const size = quarks.nodes[quark];
    return !(
      size < fewest ||
      size > most ||
      quarks.k[quark] < lowestK ||
      quarks.p?.[quark] > highestP ||
      (leavesOnly && quarks.inside[quark])
    );
  });
  const share = matching.length < candidates.length ? `${WHOLE.format(matching.length)} of ` : "";
  const value = attribute
    ? ` with a node whose ${attribute.name} is ${attribute.values[foundValue.code]}`
    : "";
  const holding = found === undefined ? value : ` with the node ${nodes.name[found]}`;
  byId("count").textContent = share + counted(candidates.length, "quark") + holding;
  skyline.show(matching);
  table.show(matching);
  byId("details").hidden = !matching.length;
  if (matching.length) select(matching.includes(preferred) ? preferred : table.rows[0]);
}

/** The test that the attribute filter makes of a node, if it is set. */
function wantedNodes() {
  const attribute = attributes[byId("attribute").value];
  if (!attribute?.spans) {
    const code = byId("value").value;
    return code === "" ? undefined : (node) => attribute.codes[node] === Number(code);
  }
  const [lowest, highest] = [byId("lowest").valueAsNumber, byId("highest").valueAsNumber];
  if (Number.isNaN(lowest) && Number.isNaN(highest)) return undefined;
  const numbers = attribute.values.map(Number);
  return (node) =>
    attribute.codes[node] >= 0 &&
    !(numbers[attribute.codes[node]] < lowest || numbers[attribute.codes[node]] > highest);
}

/** Offers an attribute's most frequent values, and chooses one if `chosen` is its code. */
function offerValues(index, chosen = "") {
  const { codes, values, spans } = attributes[index];
  const offered = [...tallied(codes)].filter(
    ([code], rank) => code >= 0 && (rank < VALUES_OFFERED || code === chosen),
  );
  const options = offered.map(([code, count]) => option(`${values[code]} (${WHOLE.format(count)})`, code));
  byId("value").replaceChildren(option("anything", ""), ...options);
  byId("attribute").value = index;
  byId("value").value = chosen;
  byId("lowest").value = byId("highest").value = "";
  byId("by-value").hidden = Boolean(spans);
  byId("by-number").hidden = !spans;
}

function findValue({ index, code }) {
  offerValues(index, code);
  byId("by").value = details.colourings.findLastIndex(
    ({ name, attribute }) => attribute && name === attributes[index].name,
  );
  byId("search").value = "";
  search();
}

function findNode(node) {
  [found, foundValue] = [node, undefined];
  byId("search").value = nodes.name[node];
  byId("suggestions").replaceChildren();
  refresh();
}

/** Shows the quarks of the node that best matches the search, and offers the next best. */
function search() {
  const text = byId("search").value;
  const like = text ? nodesLike(text) : [];
  const choose = (node) => (findNode(node), byId("search").focus());
  const offers = like.slice(0, SUGGESTIONS).map((node) => nodeChip(node, node === like[0], choose));
  if (like.length > SUGGESTIONS) offers.push(`and ${WHOLE.format(like.length - SUGGESTIONS)} more`);
  const values = text.trim() ? valuesLike(text).slice(0, SUGGESTIONS) : [];
  for (const value of values) {
    const { name, values } = attributes[value.index];
    const title = "Show the quarks that hold a node with this value";
    const chip = { class: "chip value", title, click: () => findValue(value) };
    offers.push(html("button", chip, values[value.code], html("small", {}, name)));
  }
  if (text && !like.length && !values.length)
    offers.push(`No quark ${complete ? "" : "listed on this page "}holds a node like that.`);
  byId("suggestions").replaceChildren(...offers);
  found = like[0];
  foundValue = found === undefined ? values[0] : undefined;
  refresh(text ? null : selected);
}

function clearAll() {
  for (const input of [byId("search"), ...FILTERS]) Object.assign(input, { value: "", checked: false });
  search();
}

function linkedQuark() {
  const id = Number(/^#quark=(\d+)$/.exec(location.hash)?.[1]);
  // For a quark that was thinned away, the nearest one around it stands in.
  return quarks.id.findLastIndex((other, at) => other <= id && id <= other + (data.thinned && quarks.inside[at]));
}

function showNullModel({ model, within, samples, ...figures }) {
  const beside = (title, key) => {
    const { mean, sd, p } = figures[key];
    const chance = [mean, sd].map(quarks.weight && key === "max_k" ? real : decimals(1)).join(" ± ");
    return `${title} ${real(summary[key])} against ${chance} by chance, p = ${SCORES.p.format(p)}`;
  };
  byId("chance").textContent = [
    `Null model: ${model}${within ? ` within ${within}` : ""}, ${counted(samples, "sample")}`,
    beside("instances", "motif_count"),
    beside("largest k", "max_k"),
  ].join(" · ");
  byId("chance").hidden = byId("tested").hidden = false;
}

function showSummary() {
  if (summary.null) showNullModel(summary.null);
  document.title = byId("title").textContent = `Quarks of ${summary.motif}`;
  byId("summary").textContent = [
    `${counted(summary.nodes, "node")}, ${counted(summary.edges, directed ? "arc" : "edge")}`,
    counted(summary.motif_count, "motif instance"),
    `${counted(summary.quarks, "quark")}, k up to ${real(summary.max_k)}`,
    `unit: ${summary.unit}${summary.roles ? ", by role" : ""}`,
    ...(summary.time ? [summary.window ? `within ${summary.window}` : "in order of time"] : []),
    ...(summary.time ? [] : [summary.induced ? "induced" : "not induced"]),
    ...(summary.weight ? [`weighted by ${summary.weight} (${summary.combine})`] : []),
    ...["where", "node_where", "having"].flatMap((key) =>
      summary[key] ? [`${key.replace("_", " ")} ${summary[key]}`] : [],
    ),
  ].join(" · ");
  const omitted = [
    [summary.quarks - data.thinned - ALL_QUARKS.length, (count) => `${counted(count, "quark")} of the lowest k`],
    [
      unlisted,
      (count) => `the members of ${counted(count, "quark")}, large or of low k (a search may miss them)`,
    ],
    [arcs.left_out, (count) => `${counted(count, "edge")} of low k from the drawings`],
    [!roles, () => "the nodes' roles"],
    [data.attributes_left_out, (count) => counted(count, "node attribute")],
  ].flatMap(([count, describe]) => (count ? [describe(count)] : []));
  const notice = byId("omissions");
  if (omitted.length)
    notice.textContent = `To stay small, this page leaves out ${omitted.join("; ")}. The saved result has everything.`;
  if (data.thinned)
    notice.prepend(
      `Chains of nearly equal quarks are thinned, which hides ${WHOLE.format(data.thinned)} of the ${counted(summary.quarks, "quark")}. `,
    );
  if (!summary.quarks)
    notice.textContent = `There are no quarks: ${summary.why_none ?? "the graph has no instance of this motif"}.`;
  notice.hidden = !notice.textContent;
}

showSummary();
if (ALL_QUARKS.length) {
  document.querySelector("main").hidden = false;
  byId("search").oninput = search;
  byId("clear").onclick = clearAll;
  for (const input of FILTERS) input.oninput = () => refresh();
  if (attributes.length) {
    byId("holding").hidden = false;
    byId("attribute").append(...attributes.map(({ name }, index) => option(name, index)));
    byId("attribute").onchange = () => (offerValues(Number(byId("attribute").value)), refresh());
    offerValues(0);
  }
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === byId("search")) return;
    event.preventDefault();
    byId("search").select();
    byId("search").focus();
  });
  addEventListener("hashchange", () => {
    if (linkedQuark() < 0) return;
    selected = linkedQuark();
    clearAll();
  });
  refresh(linkedQuark());
}
