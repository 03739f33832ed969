// The drawing of one quark. It carries all its styles and its legend, so that it can be saved as it is.

const MAX_DRAWN = { layers: 60, network: 50, matrix: 400 };
const RADIUS = 6;
const INK = "#1f2530";
// Okabe and Ito's colour-blind-safe hues.
const HUES = ["#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00", "#222222"];
const SHADES = ["#482475", "#2a788e", "#44bf70", "#fde725"];
const PLAIN = { colour: "#59626e" };
const HEAVY = "#00408b";
const LEAST_SHARE = 0.06;
const SIGNS = {
  "+": { colour: "#0072b2", name: "positive" },
  "-": { colour: "#d55e00", negative: true, name: "negative" },
};
const HALO = { stroke: "white", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };

/** XML has no way to write some characters, so a saved drawing would not open with them. */
const drawable = (text) => text.toWellFormed().replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, "\ufffd");
const cut = (text, most = 20) =>
  [...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text;
const caption = (attributes, text) => svg("text", { fill: INK, ...HALO, ...attributes }, drawable(text));

/** A line with an arrowhead, or with a bar if it is negative. `bow` bends it, and `shift` moves it aside. */
function arrow([x1, y1], [x2, y2], { colour, negative }, { shift = 0, width = 1.5, gap = 0, bow = 0 } = {}) {
  const length = Math.hypot(x2 - x1, y2 - y1);
  const turn = Math.atan2(bow, length / 2);
  const head = arrows ? 3.5 + 3 * Math.min(width, 1 + width / 2) : 0;
  const back = gap + (negative ? 1 : head);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const line = `M${gap * cos} ${gap * sin} Q${length / 2} ${bow} ${length - back * cos} ${back * sin}`;
  const stroke = { stroke: colour, "stroke-width": width, "stroke-dasharray": negative ? "5 3" : "none" };
  const tip = negative
    ? `M0 ${-0.6 * head} h-2 v${1.2 * head} h2 z`
    : `M0 0 l${-head} ${-0.36 * head} v${0.72 * head} z`;
  const degrees = (angle) => (angle * 180) / Math.PI;
  const placed = `translate(${length - gap * cos} ${gap * sin}) rotate(${-degrees(turn)})`;
  const angle = degrees(Math.atan2(y2 - y1, x2 - x1));
  return svg(
    "g",
    { class: "arc", transform: `translate(${x1} ${y1}) rotate(${angle}) translate(0 ${shift})` },
    svg("path", { class: "line", d: line, fill: "none", ...stroke }),
    arrows
      ? svg("path", { class: negative ? "bar" : "head", d: tip, fill: colour, transform: placed })
      : "",
  );
}

/** The style of each distinct label, in the given order or else the most frequent first. The rest share one. */
function stylesOf(labels, { fixed = {}, order, hues = HUES } = {}) {
  const counts = tallied(labels.filter((label) => label !== undefined));
  const other = { colour: "#8c939d", name: "other" };
  const style = (name, index) => (index < hues.length ? { colour: hues[index], name } : other);
  const styles = (order ?? [...counts.keys()]).map((label, index) => [
    label,
    Object.hasOwn(fixed, label) ? fixed[label] : style(label, index),
  ]);
  return new Map(styles.filter(([label]) => counts.has(label)));
}

/** A weight's share of the full width or shade, as in quarkdec.plot, and up to three weights for the key. */
function scaleOf(links) {
  const own = links.filter((link) => !link.weak);
  if (!arcs.weight || !own.length) return undefined;
  const low = own.reduce((least, { weight }) => Math.min(least, weight), Infinity);
  const high = links.reduce((most, { weight }) => Math.max(most, weight), 0);
  const power = low >= LEAST_SHARE * high ? 1 : 0.5;
  const share = (weight) => clamp((weight / high) ** power, LEAST_SHARE, 1);
  const rounded = Number.isInteger(low) && Number.isInteger(high) ? Math.round : Number;
  const keys = [share(low), (share(low) + 1) / 2, 1].map((part) => rounded(high * part ** (1 / power)));
  return {
    share,
    keys: [...new Set(keys.map((weight) => Number(weight.toPrecision(2))))],
    widest: Math.min(arrows ? 4 : 6, 36 / links.length ** 0.45),
  };
}

/** A cell is paler for a lighter edge, and has a hue lest it pass for one outside the quark. */
function shadeOf(colour, share) {
  const parts = (colour === PLAIN.colour ? HEAVY : colour).match(/\w\w/g).map((part) => parseInt(part, 16));
  return `rgb(${parts.map((part) => Math.round(255 - (0.1 + 0.9 * share) * (255 - part)))})`;
}

/** What a drawing shows. `colouring` has `of(node)`, and may have an `order` of values and their `hues`. */
function sceneOf(quark, among, roleOf, { view, colouring, found }) {
  const drawn = densestPart(among, quarks.k[quark], found, MAX_DRAWN[view]);
  const links = [];
  eachArc(drawn, (tail, head, arc) =>
    links.push({
      tail,
      head,
      label: labelOf(arcs, arc),
      weak: arcs.k[arc] < quarks.k[quark],
      weight: arcs.weight?.[arc],
    }),
  );
  links.sort((a, b) => b.weak - a.weak);
  const strong = links.filter((link) => !link.weak).map((link) => link.label);
  const arcStyles = stylesOf(strong, { fixed: SIGNS, order: [...new Set(strong)].sort() });
  const faint = { colour: "#d3d7dd", name: `edge with k below ${real(quarks.k[quark])}` };
  for (const link of links) {
    link.style = link.weak ? { ...faint, negative: link.label === "-" } : (arcStyles.get(link.label) ?? PLAIN);
  }
  const values = drawn.map(colouring.of);
  const nodeStyles = stylesOf(values, colouring);
  return {
    drawn,
    links,
    found,
    view,
    scale: scaleOf(links),
    names: drawn.map((node) => cut(nodes.name[node])),
    layers: drawn.map((node) => roleOf.get(node).layer),
    fills: values.map((value) => nodeStyles.get(value)?.colour ?? (nodeStyles.size ? "white" : "#bfe0f5")),
    tips: drawn.map((node) => drawable(aboutNode(node, roleOf.get(node)))),
    nodeKeys: [...new Set(nodeStyles.values())],
    arcKeys: [...new Set(arcStyles.values()), ...(strong.length < links.length ? [faint] : [])],
    width: Math.max(byId("drawing").clientWidth, 440),
  };
}

function aboutNode(node, { counts }) {
  const played = counts.flatMap((count, role) => (count ? [`${roles.names[role]}: ${count}`] : []));
  const has = attributes.flatMap((attribute) => {
    const value = valueOf(attribute, node);
    return value === undefined ? [] : [`${attribute.name}: ${cut(value, 60)}`];
  });
  return [`${nodes.name[node]} (k = ${real(nodes.k[node])})`, ...played, ...has].join("\n");
}

/** Arrows and dots. `sides` says where each name stands, and `bowOf` how an arc bends. */
function graphShapes({ drawn, links, names, fills, tips, found, scale }, points, sides, bowOf, onNode) {
  const labelBetween = new Map(links.map(({ tail, head, label }) => [`${tail} ${head}`, label]));
  const usual = 1.3 * Math.min(1, (60 / links.length) ** 0.45);
  const lines = links.map(({ tail, head, label, style, weight }) => {
    const [back, width] = [`${head} ${tail}`, scale ? scale.widest * scale.share(weight) : usual];
    const differ = labelBetween.get(back) !== label || style.negative || (scale && arrows);
    const shift = labelBetween.has(back) && differ ? Math.max(2.5, width) : 0;
    return arrow(points[tail], points[head], style, { shift, width, gap: RADIUS + 1, bow: bowOf(tail, head) });
  });
  const highlight = (index) => {
    const touching = links.map((link) => index === undefined || link.tail === index || link.head === index);
    const near = new Set(links.flatMap(({ tail, head }, link) => (touching[link] ? [tail, head] : [])));
    lines.forEach((line, link) => line.classList.toggle("dim", !touching[link]));
    dots.forEach((dot, other) =>
      dot.classList.toggle("dim", index !== undefined && other !== index && !near.has(other)),
    );
  };
  const places = {
    above: { y: -RADIUS - 4, "text-anchor": "middle" },
    below: { y: RADIUS + 11, "text-anchor": "middle" },
    left: { x: -RADIUS - 4, y: 4, "text-anchor": "end" },
    right: { x: RADIUS + 4, y: 4 },
  };
  const dots = drawn.map((node, index) =>
    svg(
      "g",
      {
        class: node === found ? "node found" : "node",
        transform: `translate(${points[index]})`,
        "font-weight": node === found ? 700 : 400,
        pointerenter: () => highlight(index),
        pointerleave: () => highlight(undefined),
        click: () => onNode(node),
      },
      svg("title", {}, tips[index]),
      svg("circle", { r: RADIUS, fill: fills[index], stroke: INK, "stroke-width": node === found ? 3 : 1 }),
      caption(places[sides[index]], names[index]),
    ),
  );
  return [...lines, ...dots];
}

function networkView(scene, onNode) {
  const frame = [scene.width, clamp(170 + 12 * scene.drawn.length, 240, 460)];
  const points = stressLayout(scene.drawn.length, scene.links);
  const boxes = scene.names.map((name) => [Math.max(6.6 * name.length + 6, 34), 40]);
  fit(points, frame, boxes);
  const sides = points.map(([, y]) => (y < frame[1] / 2 ? "above" : "below"));
  return [frame[1], graphShapes(scene, points, sides, () => 0, onNode)];
}

function layersView(scene, onNode) {
  const used = [...new Set(scene.layers)].sort((a, b) => a - b);
  const columns = scene.layers.map((layer) => used.indexOf(layer));
  const sizes = tallied(columns);
  const tall = Math.max(16 * Math.max(...sizes.values()), 200);
  const side = Math.min(6.6 * Math.max(...scene.names.map((name) => name.length), 4) + 16, scene.width / 3);
  const step = (scene.width - 2 * side) / Math.max(used.length - 1, 1);
  const heights = layerHeights(columns, scene.links);
  const points = columns.map((column, index) => [side + column * step, 28 + tall * heights[index]]);
  const roomy = (column) => column < used.length - 1 && tall / sizes.get(column) > 32;
  const sides = columns.map((column) => (!column ? "left" : roomy(column) ? "above" : "right"));
  // Within a layer, an arc bows out. Past a layer, it bows just enough to miss the nodes there.
  const bowOf = (tail, head) => {
    const rise = points[head][1] - points[tail][1];
    const between = points.filter((_, at) => (columns[at] - columns[tail]) * (columns[at] - columns[head]) < 0);
    if (columns[tail] !== columns[head]) return clearingBow(points[tail], points[head], between, RADIUS);
    return Math.sign(rise) * (columns[tail] ? 1 : -1) * Math.min(16 + 0.3 * Math.abs(rise), 0.6 * step);
  };
  const style = { class: "layer", y: 12, "text-anchor": "middle", "font-style": "italic", "font-size": 13 };
  const headings = used.map((layer, at) =>
    caption({ x: side + at * step, ...style }, cut(roles.names[layer])),
  );
  return [tall + 34, [...headings, ...graphShapes(scene, points, sides, bowOf, onNode)]];
}

/** A row for each source and a column for each target, ordered by role, fill and neighbours. */
function matrixView({ drawn, links, names, layers, fills, tips, width, scale }, onNode) {
  const heights = layerHeights(layers, links);
  const order = range(drawn.length).sort(
    (a, b) => layers[a] - layers[b] || fills[a].localeCompare(fills[b]) || heights[a] - heights[b],
  );
  const place = [];
  order.forEach((index, at) => (place[index] = at));
  const named = drawn.length <= 70;
  const font = Math.min(11, (0.6 * width) / drawn.length + 1);
  const margin = 12 + (named ? 0.62 * font * Math.max(...names.map((name) => name.length)) : 0);
  const cell = Math.min((width - margin - 70) / drawn.length, 24);
  const [at, end] = [(index) => margin + cell * place[index], margin + cell * drawn.length];
  const outlines = new Map(); // one path for each colour, since a large quark has many cells
  for (const { tail, head, style, weak, weight } of links) {
    const square = (row, column) => `M${at(column)} ${at(row)}h${cell}v${cell}h${-cell}z`;
    const cells = square(tail, head) + (arrows ? "" : square(head, tail));
    const colour = scale && !weak ? shadeOf(style.colour, scale.share(weight)) : style.colour;
    outlines.set(colour, (outlines.get(colour) ?? "") + cells);
  }
  const shapes = [...outlines].map(([fill, d]) => svg("path", { class: "cells", d, fill }));
  for (const index of order) {
    const [middle, stripe] = [at(index) + cell / 2 + font / 3, { fill: fills[index] }];
    const texts = [
      caption({ x: margin - 11, y: middle, "text-anchor": "end" }, names[index]),
      caption({ transform: `translate(${middle} ${margin - 11}) rotate(-90)` }, names[index]),
    ];
    shapes.push(
      svg(
        "g",
        { class: "node", "font-size": font, click: () => onNode(drawn[index]) },
        svg("title", {}, tips[index]),
        svg("rect", { x: margin - 9, y: at(index), width: 7, height: cell, ...stripe }),
        svg("rect", { x: at(index), y: margin - 9, width: cell, height: 7, ...stripe }),
        ...(named ? texts : []),
      ),
    );
  }
  const rule = (from) =>
    svg("path", { d: `M${margin} ${from}H${end}M${from} ${margin}V${end}`, stroke: "#b9c1cc" });
  for (const [layer, size] of tallied(layers)) {
    const first = at(order.find((index) => layers[index] === layer));
    const heading = roles?.names.length > 1 ? cut(roles.names[layer], 10) : "";
    shapes.push(
      rule(first),
      caption({ x: end + 5, y: first + (size * cell) / 2 + 4, "font-style": "italic" }, heading),
    );
  }
  return [end + 4, [...shapes, rule(end)]];
}

/** The keys in rows below the drawing, and where they end. */
function legendOf({ nodeKeys, arcKeys, width, scale, view }, top) {
  const sample = (share) =>
    view === "matrix"
      ? svg("rect", { x: 10, y: -6, width: 12, height: 12, fill: shadeOf(PLAIN.colour, share) })
      : svg("path", { d: "M0 0H22", stroke: PLAIN.colour, "stroke-width": scale.widest * share });
  const marks = [
    ...nodeKeys.map((style) => [style, svg("circle", { cx: 15, r: 5, fill: style.colour, stroke: INK })]),
    ...arcKeys.map((style) => [style, arrow([0, 0], [22, 0], style)]),
    ...(scale?.keys ?? []).map((weight) => [{ name: `weight ${real(weight)}` }, sample(scale.share(weight))]),
  ];
  let [x, y] = [0, top + 14];
  const keys = marks.map(([{ name }, mark]) => {
    const needed = 36 + 6.2 * cut(name, 30).length;
    if (x && x + needed > width) [x, y] = [0, y + 18];
    const key = svg(
      "g",
      { transform: `translate(${x} ${y})` },
      mark,
      caption({ x: 26, y: 4 }, cut(name, 30)),
    );
    x += needed;
    return key;
  });
  return [keys.length ? y + 10 : top, svg("g", { id: "legend" }, ...keys)];
}

function drawQuark(quark, among, roleOf, choices, onNode) {
  const scene = sceneOf(quark, among, roleOf, choices);
  const [top, shapes] = { layers: layersView, network: networkView, matrix: matrixView }[choices.view](
    scene,
    onNode,
  );
  const [height, legend] = legendOf(scene, top);
  const frame = { viewBox: `0 0 ${scene.width} ${height}`, "font-size": 11, "font-family": "sans-serif" };
  filled(byId("drawing"), frame, []).replaceChildren(svg("g", { id: "picture" }, ...shapes), legend);

  const { drawn, found } = scene;
  const source = drawn[0] === found ? `${nodes.name[found]} and its neighbours` : "from its densest part";
  byId("drawn").textContent =
    (drawn.length < among.length
      ? `Too large to draw whole: these are ${drawn.length} of ${counted(among.length, "node")}, ${source}. `
      : "") +
    (arcs.left_out ? "Edges of low k may be missing. " : "") +
    (choices.view === "matrix" && arrows ? "Arcs run from row to column. " : "") +
    "Point at a node to see more; click it to find its quarks and its neighbourhood.";
}

function drawingAsFile() {
  const copy = byId("drawing").cloneNode(true);
  const { width, height } = byId("drawing").viewBox.baseVal;
  return new XMLSerializer().serializeToString(filled(copy, { width, height }, []));
}
