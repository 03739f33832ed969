// The drawing of one quark.

const MAX_DRAWN = 50;
const RADIUS = 6;
// Okabe and Ito's colour-blind-safe hues.
const HUES = ["#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#f0e442"];
const PLAIN = { colour: "#59626e" };
const SIGNS = { "+": { ...PLAIN, name: "positive" }, "-": { colour: "#d55e00", dashed: true, name: "negative" } };

/** Grows from `first` or the node of highest k, adding the neighbour with the most arcs to those chosen. */
function densestPart(among, first) {
  if (among.length <= MAX_DRAWN) return among;
  const start = new Int32Array(among.length + 1);
  eachArc(among, (tail, head) => (start[tail]++, start[head]++));
  const most = start.reduce((a, b) => Math.max(a, b)) + 1;
  // Below 1, so that k and then degree only break ties.
  const rank = among.map((node, index) => (nodes.k[node] + start[index] / most) / (summary.max_k + 1));
  for (let index = 0; index < among.length; index++) start[index + 1] += start[index];
  const neighbours = new Int32Array(start[among.length]);
  eachArc(among, (tail, head) => ((neighbours[--start[tail]] = head), (neighbours[--start[head]] = tail)));
  if (among.includes(first)) rank[among.indexOf(first)] = Infinity;
  return range(MAX_DRAWN).map(() => {
    const best = rank.reduce((leader, value, index) => (value > rank[leader] ? index : leader), 0);
    rank[best] = -Infinity;
    for (const neighbour of neighbours.subarray(start[best], start[best + 1])) rank[neighbour]++;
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
  const points = all.map((a) => [Math.cos(2.4 * a), Math.sin(2.4 * a)].map((x) => x * Math.sqrt((a + 1) / count)));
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
      point[axis] = boxes[a][axis] / 2 + ((point[axis] - low) / (high - low || 1)) * (frame[axis] - boxes[a][axis]);
    });
  }
  for (let round = 0; round < 100; round++) {
    points.forEach((point, a) => {
      points.forEach((other, b) => {
        const dx = point[0] - other[0];
        const dy = point[1] - other[1];
        const apart = 2 * ((dx / (boxes[a][0] + boxes[b][0])) ** 4 + (dy / (boxes[a][1] + boxes[b][1])) ** 4) ** 0.25;
        if (apart === 0 || apart >= 1) return;
        point[0] += 0.4 * dx * (1 / apart - 1);
        point[1] += 0.4 * dy * (1 / apart - 1);
      });
      for (const axis of [0, 1]) point[axis] = clamp(point[axis], boxes[a][axis] / 2, frame[axis] - boxes[a][axis] / 2);
    });
  }
}

/** A line, with an arrowhead if the graph is directed. `shift` moves it aside, clear of its opposite. */
function arrow([x1, y1], [x2, y2], { colour, dashed }, shift, width) {
  const end = Math.hypot(x2 - x1, y2 - y1) - RADIUS - 1;
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const stroke = { stroke: colour, "stroke-width": width, "stroke-dasharray": dashed ? "5 3" : "none" };
  return svg(
    "g",
    { class: "arc", transform: `translate(${x1} ${y1}) rotate(${angle}) translate(0 ${shift})` },
    svg("line", { x1: RADIUS + 6 * directed * !shift, x2: end - 6 * directed, ...stroke }),
    directed ? svg("path", { d: `M${end} 0 l-7 -2.6 v5.2 z`, fill: colour }) : "",
  );
}

/** The look of each distinct label. Those beyond the palette share one. */
function looksOf(labels, fixed = {}) {
  const distinct = [...new Set(labels)].filter((label) => label !== undefined).sort();
  const other = { colour: "#8c939d", name: "other labels" };
  const look = (name, index) => (index < HUES.length ? { colour: HUES[index], name } : other);
  return new Map(distinct.map((label, index) => [label, Object.hasOwn(fixed, label) ? fixed[label] : look(label, index)]));
}

function drawQuark(quark, among, found, onNode) {
  const drawn = densestPart(among, found);
  const links = [];
  eachArc(drawn, (tail, head, arc) => links.push({ tail, head, label: labelOf(arcs, arc), weak: arcs.k[arc] < quarks.k[quark] }));
  links.sort((a, b) => b.weak - a.weak);
  const strong = links.filter((link) => !link.weak);

  const names = drawn.map((node) => [...nodes.name[node]]).map((name) => (name.length > 20 ? [...name.slice(0, 19), "…"] : name));
  const frame = [Math.max(byId("drawing").clientWidth, 440), clamp(170 + 12 * drawn.length, 240, 460)];
  const points = stressLayout(drawn.length, links);
  fit(points, frame, names.map((name) => [Math.max(6.2 * name.length + 6, 34), 40]));

  const arcLooks = looksOf(strong.map((link) => link.label), SIGNS);
  const faint = { colour: "#d3d7dd", name: `edge with k below ${quarks.k[quark]}` };
  const labelBetween = new Map(links.map(({ tail, head, label }) => [`${tail} ${head}`, label]));
  const width = 1.3 * Math.min(1, (60 / strong.length) ** 0.35);
  const lines = links.map(({ tail, head, label, weak }) => {
    const look = weak ? { ...faint, dashed: label === "-" } : (arcLooks.get(label) ?? PLAIN);
    const apart = labelBetween.has(`${head} ${tail}`) && (labelBetween.get(`${head} ${tail}`) !== label || look.dashed);
    return arrow(points[tail], points[head], look, apart ? 2.5 : 0, width);
  });

  const nodeLooks = looksOf(drawn.map((node) => labelOf(nodes, node)));
  const highlight = (index) => {
    const touching = links.map((link) => index === undefined || link.tail === index || link.head === index);
    const near = new Set(links.flatMap(({ tail, head }, link) => (touching[link] ? [tail, head] : [])));
    lines.forEach((line, link) => line.classList.toggle("dim", !touching[link]));
    dots.forEach((dot, other) => dot.classList.toggle("dim", index !== undefined && other !== index && !near.has(other)));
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
      svg("text", { y: RADIUS + 11 }, names[index].join("")),
    ),
  );
  byId("drawing").setAttribute("viewBox", `0 0 ${frame.join(" ")}`);
  byId("drawing").replaceChildren(...lines, ...dots);

  const key = (mark, name) => html("span", {}, svg("svg", { viewBox: "0 -6 22 12" }, mark), name);
  byId("legend").replaceChildren(
    ...[...new Set(nodeLooks.values())].map(({ colour, name }) => key(svg("circle", { cx: 15, r: 5, fill: colour }), name)),
    ...[...new Set(arcLooks.values()), ...(strong.length < links.length ? [faint] : [])].map((look) =>
      key(arrow([-RADIUS, 0], [23 + RADIUS, 0], look, 0.01, 1.5), look.name),
    ),
  );
  const source = drawn[0] === found ? `around ${nodes.name[found]}` : "from its densest part";
  byId("drawn").textContent =
    (drawn.length < among.length ? `Too large to draw whole: these are ${drawn.length} of ${counted(among.length, "node")}, ${source}. ` : "") +
    (arcs.left_out ? "Edges of low k may be missing. " : "") +
    "Point at a node to see its edges; click it to find its quarks.";
}
