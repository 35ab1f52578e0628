// Draws a tree of plain objects into the page. A string only ever becomes a text node, never markup.

/** h("button.big", {onclick}, "Text"). Children that are null, false or "" are left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const first = rest[0];
  const props = first?.constructor === Object && !first.children ? { ...rest.shift() } : {};
  props.class = [...classes, props.class].filter(Boolean).join(" ") || null;
  const children = rest.flat(Infinity).filter((child) => child || child === 0);
  return { tag: tag || "div", props, children };
}

/** Elements are kept by `key`, so that a redraw disturbs neither a finger on a button nor playing audio. */
export function draw(parent, ...trees) {
  drawInto(parent, trees);
  queueMicrotask(() => hooks.drawn?.());
}

const hooks = {};
export const afterDrawing = (hook) => (hooks.drawn = hook);
export const onRedraw = (hook) => (hooks.redraw = hook);
/** For a change that is the page's own, and not the service's. */
export const redrawSoon = () => queueMicrotask(() => hooks.redraw?.());

function drawInto(parent, trees) {
  const { children } = h("", trees);
  const keys = keysOf(children);
  const old = new Map();
  for (const node of [...parent.childNodes]) {
    if (keys.includes(node.drawnAs)) old.set(node.drawnAs, node);
    else node.remove();
  }
  children.forEach((child, at) => {
    const node = old.get(keys[at]) ?? (child.tag ? document.createElement(child.tag) : new Text());
    node.drawnAs = keys[at];
    if (child.tag) update(node, child);
    else if (node.data !== String(child)) node.data = child;
    if (parent.childNodes[at] !== node) parent.insertBefore(node, parent.childNodes[at] ?? null);
  });
}

function keysOf(children) {
  const seen = new Map();
  return children.map((child) => {
    const name = child.tag ? `${child.tag} ${child.props.key ?? child.props.class}` : "text";
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return `${seen.get(name)} ${name}`;
  });
}

function update(element, { props, children }) {
  const before = element.drawnProps ?? {};
  if (children.length || element.hadChildren) drawInto(element, children);
  element.hadChildren = children.length > 0;
  for (const name of Object.keys({ ...before, ...props })) {
    const value = props[name];
    if (name === "key" || value === before[name]) continue;
    if (name.startsWith("on") || name === "value") element[name] = value ?? (name === "value" ? "" : null);
    else if (value === true) element.setAttribute(name, "");
    else if (value === false || value == null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  element.drawnProps = props;
}

export const button = (label, onclick, props = {}) => h("button", { type: "button", onclick, ...props }, label);

export const facts = (pairs) =>
  h(
    "dl.facts",
    Object.entries(pairs).map(([name, value]) => value && h("", { key: name }, h("dt", name), h("dd", value), " ")),
  );
