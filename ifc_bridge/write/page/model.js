// The 3D view: its colors and controls.

const BANDS = [[0.5, "#4575b4", "to 0.5"], [0.7, "#74b9d1", "to 0.7"], [0.9, "#7fbf6b", "to 0.9"], [1, "#f2b134", "to 1.0"], [Infinity, "#d7301f", "over 1.0"]];
const NO_RATIO = "#a9b0b8";
const PICKED = "#d61fc5";
let viewer = null, analytical = null;

function colorOf(member) {
  if (byId("color-by").value === "status") return INDEX.colors[member.status];
  if (member.status === "fail") return BANDS.at(-1)[1];
  // A member that is only partly checked has a ratio, which says nothing of the rest.
  return member.status === "not_checked" ? NO_RATIO : BANDS.find(([limit]) => member.ratio <= limit)[1];
}

function paintModel() {
  const keys = byId("color-by").value === "status"
    ? Object.entries(INDEX.colors).map(([status, color]) => [color, spaced(status)])
    : [...BANDS.map((band) => band.slice(1)), [NO_RATIO, "not checked"]];
  if (selection.member) keys.push([PICKED, `picked, with ${selection.path.size - 1} on its path to the ground`]);
  byId("legend").replaceChildren(...keys.map(([color, label]) => {
    const key = make("span", label, "swatch");
    key.style.setProperty("--color", color);
    return key;
  }));
  const slabs = { "see-through": 28, solid: 255, hidden: 0 }[byId("slabs").value];
  const cut = byId("cut").value === "" ? Infinity : Number(byId("cut").value) - 0.02;
  if (!viewer) return;
  const styles = MEMBERS.map((member) => {
    const picked = member === selection.member, faded = Boolean(selection.member) && !selection.path.has(member.at);
    const bottom = viewer.mesh.bottoms[member.at], above = bottom > cut && (member.role === "column" || bottom > cut + 0.5);
    const shown = picked || !(above || (member.role === "slab" && !slabs));
    return { picked, faded, shown, color: picked ? PICKED : faded ? NO_RATIO : colorOf(member) };
  });
  showAnalytical(styles);
  viewer.paint((member) => {
    const { picked, faded, shown, color } = styles[member.at], slab = member.role === "slab";
    let opacity = slab ? slabs : 255;
    if (faded) opacity = Math.min(opacity, slab ? 4 : 10);
    if (picked) opacity = slab ? 110 : 255;
    // Lines take the place of the framing. Slabs, walls and footings stay, faintly.
    if (viewer.overlay) opacity = !slab && analytical.movements.has(member.at) ? 0 : Math.min(opacity, picked ? 110 : 10);
    return [...[1, 3, 5].map((i) => parseInt(color.slice(i, i + 2), 16)), shown ? opacity : 0];
  });
}

function showAnalytical(styles) {
  const show = analytical ? byId("show").value : "solids", deflected = show === "deflected";
  viewer.overlay = show === "solids" ? null : analytical;
  byId("lines").hidden = byId("lines-note").hidden = !viewer.overlay;
  byId("scale").parentNode.hidden = !deflected;
  if (!viewer.overlay) return;
  Object.assign(analytical, { styles, scale: deflected ? Math.max(0, Number(byId("scale").value)) : 0 });
  const shape = `${analytical.movement(selection.member)}, under unfactored dead plus live load. The shape is elastic: it has no creep or camber, and the checks find their own deflections.`;
  byId("lines-note").textContent = !analytical.lines.length ? "These results hold no centre lines." : deflected ? shape : MARKS;
}

async function changeShow() {
  const content = await unpack("centre-lines");
  if (!analytical) {
    analytical = new AnalyticalModel(byId("lines"), content);
    byId("scale").value = analytical.fittingScale(viewer.depth / 120);
  }
  paintModel();
}

async function openModel() {
  const canvas = byId("canvas"), gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  if (!gl) {
    byId("model-note").textContent = "This browser has no WebGL 2, which the 3D view needs. The other views work without it.";
    return;
  }
  viewer = new Viewer(canvas, gl, meshOf(await unpack("scene")));
  for (const [name, elevation] of INDEX.levels.toReversed()) byId("cut").add(new Option(name, elevation));
  for (const id of ["color-by", "slabs", "cut", "scale"]) byId(id).addEventListener("change", paintModel);
  byId("show").addEventListener("change", changeShow);
  byId("fit").addEventListener("click", () => viewer.fit());
  new ResizeObserver(() => {
    if (canvas.dataset.drawn !== `${canvas.clientWidth} ${canvas.clientHeight}`) viewer.redraw();
  }).observe(canvas);
  const offset = (event) => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left - canvas.clientLeft, event.clientY - box.top - canvas.clientTop];
  };
  onPointer(canvas, {
    drag(dx, dy, event) {
      if (event.shiftKey || event.buttons > 1) viewer.pan(dx, dy);
      else {
        viewer.yaw -= dx / 150;
        viewer.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, viewer.pitch + dy / 150));
      }
      viewer.redraw();
    },
    zoom(factor, event) {
      const [x, y] = offset(event), [dx, dy] = [x - canvas.clientWidth / 2, y - canvas.clientHeight / 2];
      viewer.pan(-dx, -dy);
      viewer.zoom *= factor;
      viewer.pan(dx, dy);
      viewer.redraw();
    },
    click: (event) => select(viewer.overlay?.pick(...offset(event)) ?? viewer.pick(...offset(event))),
  });
  paintModel();
}
