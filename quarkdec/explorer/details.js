// The selected quark: its place in the hierarchy, its scores, and its members.

const MEMBERS_PAGE = 200;
const NEARBY = 5;

// An apostrophe keeps a spreadsheet from running a cell, which may also start after a semicolon.
// The rule is that of the CSV copies of a saved result, so the names in both agree.
const inert = (text) => text.replace(/(^|;)([\s"]*[=+\-@＝＋－＠])|^(['\t\r\n])/g, "$1'$2$3");
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

class Details {
  constructor(onSelect, onNode) {
    Object.assign(this, { onSelect, onNode });
    byId("more-members").onclick = () => this.extend();
    byId("copy").onclick = () => this.copy();
    byId("download").onclick = () => this.download();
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
    byId("listed").hidden = !quarks.listed[quark];
    byId("unlisted").hidden = quarks.listed[quark];
    byId("recipe").textContent = `quarkdec.load(folder).quark(${quarks.id[quark]}).nodes`;
    if (quarks.listed[quark]) {
      this.members = nodesOf(quark);
      drawQuark(quark, this.members, found, this.onNode);
      byId("exported").textContent = "";
      byId("members").replaceChildren();
      this.extend();
    }
    // The button that was pressed is gone, and the keyboard needs a place to go on from.
    if (hadFocus) byId("quark").focus();
  }

  showNeighbours() {
    const link = (other) =>
      html(
        "button",
        { class: "chip", title: `Quark ${quarks.id[other]}`, click: () => this.onSelect(other) },
        `k = ${quarks.k[other]}`,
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
      const label = labelOf(nodes, node);
      const chip = nodeChip(node, node === this.found, this.onNode);
      if (label !== undefined) chip.append(html("small", {}, label));
      list.append(chip);
    }
    byId("more-members").hidden = list.children.length === this.members.length;
    byId("more-members").textContent =
      `Show more (${WHOLE.format(this.members.length - list.children.length)} left)`;
  }

  async copy() {
    const lines = this.members.map((node) => inert(nodes.name[node]));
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
    const text = (value) => quoted(inert(value ?? ""));
    const label = (cell) => (nodes.label ? [cell] : []);
    const rows = this.members.map((node) => [
      text(nodes.name[node]),
      nodes.k[node],
      ...label(text(labelOf(nodes, node))),
    ]);
    const csv = [["node", "k", ...label("label")], ...rows].map((row) => row.join(",") + "\r\n").join("");
    // The byte order mark tells Excel that this is UTF-8.
    const href = URL.createObjectURL(new Blob(["\ufeff", csv], { type: "text/csv" }));
    html("a", { href, download: `quark-${quarks.id[this.quark]}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    this.report("Downloaded");
  }

  report(done) {
    const marked = this.members.filter((node) => inert(nodes.name[node]) !== nodes.name[node]).length;
    byId("exported").textContent =
      `${done} ${counted(this.members.length, "name")}.` +
      (marked
        ? ` An apostrophe guards ${counted(marked, "name")} that a spreadsheet would take for a formula.`
        : "");
  }
}

function nodeChip(node, found, onNode) {
  const title = `Find the quarks that hold this node (its k is ${nodes.k[node]})`;
  return html(
    "button",
    { class: found ? "chip found" : "chip", title, click: () => onNode(node) },
    nodes.name[node],
  );
}
