// The selected quark: its place in the hierarchy, its scores, and its members.

const MEMBERS_PAGE = 200;
const NEARBY = 5;
const KINDS_SHOWN = 8;

// An apostrophe keeps a spreadsheet from running a cell, which may also start after a semicolon.
// The rule is that of the CSV copies of a saved result, so the names in both agree.
const escapeFormula = (text) => text.replace(/(^|;)([\s"]*[=+\-@＝＋－＠])|^(['\t\r\n])/g, "$1'$2$3");
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

function colouringBy(name, coded, ordered = false) {
  // A few values keep their colours from one quark to the next.
  const order = ordered
    ? coded.values
    : coded.values.length <= HUES.length
      ? coded.values.toSorted()
      : undefined;
  return { name, attribute: true, of: (node) => valueOf(coded, node), order, hues: ordered ? SHADES : HUES };
}

/** As in "12 sensory sources". */
function inWords(count, value, role) {
  const noun = /^\p{L}{3,}$/u.test(role) ? role + (count === 1 ? "" : "s") : `as ${role}`;
  const part = role === null ? null : role === "mixed" ? "in mixed roles" : noun;
  return [WHOLE.format(count), value, part].filter((word) => word !== null).join(" ");
}

const UNIX = { seconds: 1e3, milliseconds: 1, microseconds: 1e-3, nanoseconds: 1e-6 }; // in milliseconds
const unixUnit = UNIX[/the times are Unix (\w+)/.exec(summary.read)?.[1]];

/** A time as the input has it, or as a date if it is a Unix time. */
function spelledTime(text) {
  if (!unixUnit) return text;
  return new Date(text * unixUnit).toISOString().replace("T", " ").replace(/(\.000)?Z/, " UTC");
}

class Details {
  constructor(onSelect, onNode) {
    Object.assign(this, { onSelect, onNode });
    byId("more-members").onclick = () => this.extend();
    byId("copy").onclick = () => this.copy();
    byId("download").onclick = () => this.download();
    byId("save-svg").onclick = () =>
      saveFile(`quark-${quarks.id[this.quark]}.svg`, "image/svg+xml", drawingAsFile());
    byId("view").onchange = byId("by").onchange = () => this.showMembers();

    const several = roles?.names.length > 1;
    const byRole = {
      name: "Role",
      of: (node) => this.roleOf.get(node).role,
      order: several && [...roles.names, "mixed"],
    };
    this.colourings = [
      ...(nodes.label ? [colouringBy("Label", nodes.label)] : []),
      ...(several ? [byRole] : []),
      ...attributes.map((attribute) =>
        colouringBy(attribute.name, attribute.spans ?? attribute, attribute.spans),
      ),
      { name: "None", of: () => undefined },
    ];
    byId("by").append(...this.colourings.map(({ name }, index) => option(name, index)));
    if (!several) byId("view").options[0].remove();
    byId("view").value = several && roles.layered ? "layers" : "network";
  }

  /** `found` is the node that was searched for, if any. */
  show(quark, found) {
    Object.assign(this, { quark, found });
    const hadFocus = byId("details").contains(document.activeElement);
    byId("quark").textContent = `Quark ${quarks.id[quark]}`;
    this.showNeighbours();
    byId("scores").replaceChildren(
      ...Object.entries(SCORES).map(([score, { title, help, format }]) =>
        html("div", { title: help }, html("dt", {}, title), html("dd", {}, format(quarks[score][quark]))),
      ),
    );
    byId("when").textContent = quarks.first
      ? `Events from ${spelledTime(quarks.first[quark])} to ${spelledTime(quarks.last[quark])}`
      : "";
    byId("listed").hidden = !quarks.listed[quark];
    byId("unlisted").hidden = quarks.listed[quark];
    byId("recipe").textContent = `quarkdec.load(folder).quark(${quarks.id[quark]}).nodes`;
    if (quarks.listed[quark]) {
      this.members = nodesOf(quark);
      this.roleOf = rolesIn(quark, this.members);
      this.showMembers();
    }
    // The button that was pressed is gone, and the keyboard needs a place to go on from.
    if (hadFocus) byId("quark").focus();
  }

  showMembers() {
    this.colouring = this.colourings[byId("by").value];
    const choices = { view: byId("view").value, colouring: this.colouring, found: this.found };
    drawQuark(this.quark, this.members, this.roleOf, choices, this.onNode);
    const kinds = [...tallied(this.members.map((node) => JSON.stringify(this.kindOf(node))))];
    const rest = kinds.slice(KINDS_SHOWN).reduce((sum, [, count]) => sum + count, 0);
    const phrases = kinds.slice(0, KINDS_SHOWN).map(([kind, count]) => inWords(count, ...JSON.parse(kind)));
    byId("made-of").textContent =
      kinds[0][0] === "[null,null]" ? "" : [...phrases, ...(rest ? [counted(rest, "other")] : [])].join(", ");
    byId("exported").textContent = "";
    byId("members").replaceChildren();
    this.extend();
  }

  /** A node's value of the attribute that colours it, and its main role; each only where there is a choice. */
  kindOf(node) {
    const value = this.colouring.attribute ? (this.colouring.of(node) ?? "unlabelled") : null;
    return [value, roles?.names.length > 1 ? this.roleOf.get(node).role : null];
  }

  showNeighbours() {
    const link = (other) =>
      html(
        "button",
        { class: "chip", title: `Quark ${quarks.id[other]}`, click: () => this.onSelect(other) },
        `k = ${real(quarks.k[other])}`,
        html("small", {}, counted(quarks.nodes[other], "node")),
      );
    const links = (heading, others) => {
      const rest = others.length > NEARBY ? [`and ${WHOLE.format(others.length - NEARBY)} more`] : [];
      return others.length ? [heading, ...others.slice(0, NEARBY).map(link), ...rest] : [];
    };
    const children = childrenOf(this.quark).sort((a, b) => quarks.nodes[b] - quarks.nodes[a]);
    byId("around").replaceChildren(...links("Within", ancestors(this.quark).reverse()));
    byId("inside").replaceChildren(...links("Holds", children));
  }

  extend() {
    const list = byId("members");
    for (const node of this.members.slice(list.children.length, list.children.length + MEMBERS_PAGE)) {
      const about = this.kindOf(node).filter((part) => part !== null);
      const chip = nodeChip(node, node === this.found, this.onNode);
      if (about.length) chip.append(html("small", {}, about.join(", ")));
      list.append(chip);
    }
    byId("more-members").hidden = list.children.length === this.members.length;
    byId("more-members").textContent =
      `Show more (${WHOLE.format(this.members.length - list.children.length)} left)`;
  }

  async copy() {
    const lines = this.members.map((node) => escapeFormula(nodes.name[node]));
    try {
      await navigator.clipboard.writeText(
        lines.map((line) => (/^"|[\t\r\n]/.test(line) ? quoted(line) : line)).join("\n"),
      );
      this.report("Copied");
    } catch {
      byId("exported").textContent = "The browser refused to copy. Use Download CSV.";
    }
  }

  download() {
    const text = (value) => quoted(escapeFormula(value ?? ""));
    const columns = [
      ["node", (node) => text(nodes.name[node])],
      ["k", (node) => nodes.k[node]],
      ...(nodes.label ? [["label", (node) => text(labelOf(nodes, node))]] : []),
      ...(roles?.names.length > 1 ? [["role", (node) => text(this.roleOf.get(node).role)]] : []),
      ...attributes.map((attribute) => [
        text(attribute.name),
        (node) => (attribute.numeric ? (valueOf(attribute, node) ?? "") : text(valueOf(attribute, node))),
      ]),
    ];
    const rows = this.members.map((node) => columns.map(([, cell]) => cell(node)));
    const csv = [columns.map(([title]) => title), ...rows].map((row) => row.join(",") + "\r\n").join("");
    // The byte order mark tells Excel that this is UTF-8.
    saveFile(`quark-${quarks.id[this.quark]}.csv`, "text/csv", "\ufeff", csv);
    this.report("Downloaded");
  }

  report(done) {
    const marked = this.members.filter((node) => escapeFormula(nodes.name[node]) !== nodes.name[node]).length;
    byId("exported").textContent =
      `${done} ${counted(this.members.length, "name")}.` +
      (marked
        ? ` An apostrophe guards ${counted(marked, "name")} that a spreadsheet would take for a formula.`
        : "");
  }
}

function nodeChip(node, found, onNode) {
  const title = `Find the quarks that hold this node (its k is ${real(nodes.k[node])})`;
  return html(
    "button",
    { class: found ? "chip found" : "chip", title, click: () => onNode(node) },
    nodes.name[node],
  );
}
