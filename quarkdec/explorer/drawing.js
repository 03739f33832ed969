// The drawing of one quark.

const MAX_DRAWN = 50;
const RADIUS = 6;
// Okabe and Ito's colour-blind-safe hues.
const HUES = ["#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#f0e442"];
const PLAIN = { colour: "#59626e" };
const SIGNS = {
  "+": { ...PLAIN, name: "positive" },
  "-": { colour: "#d55e00", dashed: true, name: "negative" },
};

/** Grows from `first` or the node of highest k, adding the neighbour most joined to those chosen by arcs of `k`. */
function densestPart(among, k, first) {
  if (among.length <= MAX_DRAWN) return among;
  const neighbours = among.map(() => []);
  eachArc(among, (tail, head, arc) => {
    if (arcs.k[arc] < k) return;
    neighbours[tail].push(head);
    neighbours[head].push(tail);
  });
  // Below 1, so that k and then degree only break ties.
  const rank = among.map(
    (node, index) => (nodes.k[node] + neighbours[index].length / (2 * among.length)) / (summary.max_k + 1),
  );
  if (among.includes(first)) rank[among.indexOf(first)] = Infinity;
  return range(MAX_DRAWN).map(() => {
    let best = 0;
    for (let index = 1; index < rank.length; index++) if (rank[index] > rank[best]) best = index;
    rank[best] = -Infinity;
    for (const neighbour of neighbours[best]) rank[neighbour]++;
    return among[best];
  });
}

/** Points whose distances follow those in the graph, by stress majorisation from a spiral. */
function stressLayout(count, links) {
  const all = range(count);
  const far = 6;
  const distance = all.map((a) => all.map((b) => (a === b ? 0 : far)));
  for (const { tail, head } of links) distance[tail][head] = distance[head][tail] = 1;
  for (const via of all) {
    for (const row of distance) for (const b of all) row[b] = Math.min(row[b], row[via] + distance[via][b]);
  }
  const points = all.map((a) =>
    [Math.cos(2.4 * a), Math.sin(2.4 * a)].map((x) => x * Math.sqrt((a + 1) / count)),
  );
  for (let round = 0; round < 150; round++) {
    for (const a of all) {
      let [x, y, total] = [0, 0, 0];
      for (const b of all) {
        if (a === b) continue;
        const dx = points[a][0] - points[b][0];
        const dy = points[a][1] - points[b][1];
        const stretch = distance[a][b] / (Math.sqrt(dx * dx + dy * dy) || 1);
        const weight = 1 / distance[a][b] ** 2;
        x += weight * (points[b][0] + dx * stretch);
        y += weight * (points[b][1] + dy * stretch);
        total += weight;
      }
      points[a] = [x / total, y / total];
    }
  }
  return points;
}

/** Stretches the points to the frame, then pushes apart the boxes that hold each node and its name. */
function fit(points, frame, boxes) {
  for (const axis of [0, 1]) {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    points.forEach((point, a) => {
      point[axis] =
        boxes[a][axis] / 2 + ((point[axis] - low) / (high - low || 1)) * (frame[axis] - boxes[a][axis]);
    });
  }
  for (let round = 0; round < 100; round++) {
    points.forEach((point, a) => {
      points.forEach((other, b) => {
        const dx = point[0] - other[0];
        const dy = point[1] - other[1];
        const apart =
          2 * ((dx / (boxes[a][0] + boxes[b][0])) ** 4 + (dy / (boxes[a][1] + boxes[b][1])) ** 4) ** 0.25;
        if (apart === 0 || apart >= 1) return;
        point[0] += 0.4 * dx * (1 / apart - 1);
        point[1] += 0.4 * dy * (1 / apart - 1);
      });
      for (const axis of [0, 1])
        point[axis] = clamp(point[axis], boxes[a][axis] / 2, frame[axis] - boxes[a][axis] / 2);
    });
  }
}

/** A line, with an arrowhead if the graph is directed. `shift` moves it aside, clear of its opposite. */
function arrow([x1, y1], [x2, y2], { colour, dashed }, { shift = 0, width = 1.5, gap = 0 } = {}) {
  const end = Math.hypot(x2 - x1, y2 - y1) - gap;
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const head = directed ? 3.5 + 3 * width : 0;
  const stroke = { stroke: colour, "stroke-width": width, "stroke-dasharray": dashed ? "5 3" : "none" };
  return svg(
    "g",
    { class: "arc", transform: `translate(${x1} ${y1}) rotate(${angle}) translate(0 ${shift})` },
    svg("line", { x1: gap, x2: end - head, ...stroke }),
    directed ? svg("path", { d: `M${end} 0 l${-head} ${-0.36 * head} v${0.72 * head} z`, fill: colour }) : "",
  );
}

/** The look of each distinct label. Those beyond the palette share one. */
function looksOf(labels, fixed = {}) {
  const distinct = [...new Set(labels)].filter((label) => label !== undefined).sort();
  const other = { colour: "#8c939d", name: "other labels" };
  const look = (name, index) => (index < HUES.length ? { colour: HUES[index], name } : other);
  return new Map(
    distinct.map((label, index) => [label, Object.hasOwn(fixed, label) ? fixed[label] : look(label, index)]),
  );
}

function drawQuark(quark, among, found, onNode) {
  const drawn = densestPart(among, quarks.k[quark], found);
  const links = [];
  eachArc(drawn, (tail, head, arc) =>
    links.push({ tail, head, label: labelOf(arcs, arc), weak: arcs.k[arc] < quarks.k[quark] }),
  );
  links.sort((a, b) => b.weak - a.weak);
  const strong = links.filter((link) => !link.weak);

  const names = drawn
    .map((node) => [...nodes.name[node]])
    .map((name) => (name.length > 20 ? [...name.slice(0, 19), "…"] : name));
  const frame = [Math.max(byId("drawing").clientWidth, 440), clamp(170 + 12 * drawn.length, 240, 460)];
  const points = stressLayout(drawn.length, links);
  fit(
    points,
    frame,
    names.map((name) => [Math.max(6.6 * name.length + 6, 34), 40]),
  );

  const arcLooks = looksOf(
    strong.map((link) => link.label),
    SIGNS,
  );
  const faint = { colour: "#d3d7dd", name: `edge with k below ${quarks.k[quark]}` };
  const labelBetween = new Map(links.map(({ tail, head, label }) => [`${tail} ${head}`, label]));
  const width = 1.3 * Math.min(1, (60 / links.length) ** 0.45);
  const lines = links.map(({ tail, head, label, weak }) => {
    const look = weak ? { ...faint, dashed: label === "-" } : (arcLooks.get(label) ?? PLAIN);
    const apart =
      labelBetween.has(`${head} ${tail}`) && (labelBetween.get(`${head} ${tail}`) !== label || look.dashed);
    return arrow(points[tail], points[head], look, { shift: apart ? 2.5 : 0, width, gap: RADIUS + 1 });
  });

  const nodeLooks = looksOf(drawn.map((node) => labelOf(nodes, node)));
  const highlight = (index) => {
    const touching = links.map((link) => index === undefined || link.tail === index || link.head === index);
    const near = new Set(links.flatMap(({ tail, head }, link) => (touching[link] ? [tail, head] : [])));
    lines.forEach((line, link) => line.classList.toggle("dim", !touching[link]));
    dots.forEach((dot, other) =>
      dot.classList.toggle("dim", index !== undefined && other !== index && !near.has(other)),
    );
  };
  const dots = drawn.map((node, index) =>
    svg(
      "g",
      {
        class: node === found ? "node found" : "node",
        transform: `translate(${points[index]})`,
        pointerenter: () => highlight(index),
        pointerleave: () => highlight(undefined),
        click: () => onNode(node),
      },
      svg("title", {}, `${nodes.name[node]} (k = ${nodes.k[node]})`),
      svg("circle", { r: RADIUS, fill: nodeLooks.get(labelOf(nodes, node))?.colour ?? "#bfe0f5" }),
      svg("text", { y: points[index][1] < frame[1] / 2 ? -RADIUS - 4 : RADIUS + 11 }, names[index].join("")),
    ),
  );
  byId("drawing").setAttribute("viewBox", `0 0 ${frame.join(" ")}`);
  byId("drawing").replaceChildren(...lines, ...dots);

  const key = (mark, name) => html("span", {}, svg("svg", { viewBox: "0 -6 22 12" }, mark), name);
  byId("legend").replaceChildren(
    ...[...new Set(nodeLooks.values())].map(({ colour, name }) =>
      key(svg("circle", { cx: 15, r: 5, fill: colour }), name),
    ),
    ...[...new Set(arcLooks.values()), ...(strong.length < links.length ? [faint] : [])].map((look) =>
      key(arrow([0, 0], [22, 0], look), look.name),
    ),
  );
  const source = drawn[0] === found ? `around ${nodes.name[found]}` : "from its densest part";
  byId("drawn").textContent =
    (drawn.length < among.length
      ? `Too large to draw whole: these are ${drawn.length} of ${counted(among.length, "node")}, ${source}. `
      : "") +
    (arcs.left_out ? "Edges of low k may be missing. " : "") +
    "Point at a node to see its edges; click it to find its quarks.";
}
