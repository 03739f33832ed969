// Joins the parts: the heading, the search, the filters and the selection.

const SUGGESTIONS = 8;
const FILTERS = ["min-nodes", "max-nodes", "min-k", "leaves"].map(byId);
const unlisted = quarks.listed.filter((listed) => !listed).length;
const complete = ALL_QUARKS.length === summary.quarks && !unlisted;

const skyline = new Skyline(select);
const table = new Table(select);
const details = new Details(select, findNode);
let selected;
let found; // the node whose quarks are shown

function select(quark) {
  selected = quark;
  skyline.select(quark);
  table.select(quark);
  details.show(quark, found);
  history.replaceState(null, "", `#quark=${quarks.id[quark]}`);
}

/** Shows the quarks that pass the search and the filters, and selects one: `preferred` if it is among them. */
function refresh(preferred = selected) {
  const [fewest, most, lowestK] = FILTERS.map((input) => input.valueAsNumber); // an empty box is NaN, and passes
  const leavesOnly = byId("leaves").checked;
  const searching = byId("search").value !== "" || found !== undefined;
  const candidates = !searching ? ALL_QUARKS : [...holdersOf(found)];
  const matching = candidates.filter((quark) => {
    const size = quarks.nodes[quark];
    return !(
      size < fewest ||
      size > most ||
      quarks.k[quark] < lowestK ||
      (leavesOnly && quarks.inside[quark])
    );
  });
  const share = matching.length < candidates.length ? `${WHOLE.format(matching.length)} of ` : "";
  const holding = found === undefined ? "" : ` with the node ${nodes.name[found]}`;
  byId("count").textContent = share + counted(candidates.length, "quark") + holding;
  skyline.show(matching);
  table.show(matching);
  byId("details").hidden = !matching.length;
  if (matching.length) select(matching.includes(preferred) ? preferred : table.rows[0]);
}

function findNode(node) {
  found = node;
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
  if (text && !like.length)
    offers.push(`No quark ${complete ? "" : "listed on this page "}holds a node like that.`);
  byId("suggestions").replaceChildren(...offers);
  found = like[0];
  refresh(text ? null : selected);
}

function clearAll() {
  for (const input of [byId("search"), ...FILTERS]) Object.assign(input, { value: "", checked: false });
  search();
}

function linkedQuark() {
  return quarks.id.indexOf(Number(/^#quark=(\d+)$/.exec(location.hash)?.[1]));
}

function introduce() {
  document.title = byId("title").textContent = `Quarks of ${summary.motif}`;
  byId("summary").textContent = [
    `${counted(summary.nodes, "node")}, ${counted(summary.edges, directed ? "arc" : "edge")}`,
    counted(summary.motif_count, "motif instance"),
    `${counted(summary.quarks, "quark")}, k up to ${summary.max_k}`,
    `unit: ${summary.unit}${summary.roles ? ", by role" : ""}`,
  ].join(" · ");
  const omitted = [
    [summary.quarks - ALL_QUARKS.length, (count) => `${counted(count, "quark")} of the lowest k`],
    [
      unlisted,
      (count) => `the members of ${counted(count, "quark")}, large or of low k (a search may miss them)`,
    ],
    [arcs.left_out, (count) => `${counted(count, "edge")} of low k from the drawings`],
  ].flatMap(([count, describe]) => (count ? [describe(count)] : []));
  const notice = byId("omissions");
  if (omitted.length)
    notice.textContent = `To stay small, this page leaves out ${omitted.join("; ")}. The saved result has everything.`;
  if (!summary.quarks) notice.textContent = "There are no quarks: the graph has no instance of this motif.";
  notice.hidden = !notice.textContent;
}

introduce();
if (ALL_QUARKS.length) {
  document.querySelector("main").hidden = false;
  byId("search").oninput = search;
  byId("clear").onclick = clearAll;
  for (const input of FILTERS) input.oninput = () => refresh();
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
