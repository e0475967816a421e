// Draws swept solids with WebGL 2, in parallel projection. A texture holds each member's color.

const PALETTE_WIDTH = 1024;
const VERTEX_SHADER = `#version 300 es
in vec4 corner; // x, y, z and the member
uniform mat3 turn;
uniform vec3 centre, scale;
uniform sampler2D palette;
uniform int pass; // 0 solid, 1 see-through, 2 edges, 3 and 4 the ids of solid and see-through members
out vec3 seen;
flat out vec4 color;
void main() {
  int at = int(corner.w);
  color = texelFetch(palette, ivec2(at % ${PALETTE_WIDTH}, at / ${PALETTE_WIDTH}), 0);
  bool shown = color.a > 0.0 && (pass == 2 || (color.a == 1.0) == (pass == 0 || pass == 3));
  if (pass > 2) color = vec4(ivec4((at + 1) & 255, ((at + 1) >> 8) & 255, (at + 1) >> 16, 255)) / 255.0;
  seen = turn * (corner.xyz - centre);
  gl_Position = shown ? vec4(seen * scale, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}`;
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
precision highp int;
uniform int pass;
in vec3 seen;
flat in vec4 color;
out vec4 pixel;
void main() {
  if (pass > 2) pixel = color;
  else if (pass == 2) pixel = vec4(color.rgb * 0.5, min(0.45, 0.08 + 2.0 * color.a));
  else {
    vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
    pixel = vec4(color.rgb * (0.72 + 0.38 * dot(normal, vec3(-0.3, 0.75, 0.55))), color.a);
  }
}`;

function meshOf({ shapes, solids }) {
  const corners = [], faces = [], edges = [];
  const bottoms = new Float32Array(MEMBERS.length).fill(Infinity);
  const isSlab = ([member]) => MEMBERS[member].role === "slab";
  let slabFaces = 0; // they come first
  for (const [member, shape, ...frame] of solids.toSorted((a, b) => isSlab(b) - isSlab(a))) {
    const { rings, triangles } = shapes[shape];
    const base = corners.length / 4; // corner k is at base + 2k, and swept at the next
    for (const ring of rings) {
      const first = corners.length / 4, count = ring.length / 2;
      for (let k = 0; k < count; k++) {
        const [x, y, z] = [0, 1, 2].map((i) => frame[i] + ring[2 * k] * frame[3 + i] + ring[2 * k + 1] * frame[6 + i]);
        corners.push(x, y, z, member, x + frame[9], y + frame[10], z + frame[11], member);
        bottoms[member] = Math.min(bottoms[member], z, z + frame[11]);
        const a = first + 2 * k, b = first + 2 * ((k + 1) % count);
        faces.push(a, b, b + 1, a, b + 1, a + 1);
        if (count <= 4) edges.push(a, a + 1);
        if (count <= 4 || !["beam", "column", "brace"].includes(MEMBERS[member].role)) edges.push(a, b, a + 1, b + 1);
      }
    }
    for (const side of [0, 1]) for (const k of triangles) faces.push(base + 2 * k + side);
    if (isSlab([member])) slabFaces = faces.length;
  }
  return { corners: new Float32Array(corners), faces: new Uint32Array(faces), edges: new Uint32Array(edges), bottoms, slabFaces };
}

class Viewer {
  constructor(canvas, gl, mesh) {
    Object.assign(this, { canvas, gl, mesh, yaw: INDEX.angle + 0.6, pitch: 0.5, centre: [0, 0, 0], zoom: 1, depth: 1 });
    const program = (this.program = gl.createProgram());
    for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    const upload = (target, data) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(target, buffer);
      gl.bufferData(target, data, gl.STATIC_DRAW);
      return buffer;
    };
    upload(gl.ARRAY_BUFFER, mesh.corners);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
    this.buffers = { faces: upload(gl.ELEMENT_ARRAY_BUFFER, mesh.faces), edges: upload(gl.ELEMENT_ARRAY_BUFFER, mesh.edges) };
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1, 1);
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE);
    this.fit();
  }

  // To the right, up, and towards the eye.
  get axes() {
    const [cy, sy, cp, sp] = [Math.cos(this.yaw), Math.sin(this.yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    return [[cy, sy, 0], [-sy * sp, cy * sp, cp], [sy * cp, -cy * cp, sp]];
  }

  fit() {
    const { corners } = this.mesh, axes = this.axes;
    if (!corners.length) return;
    const limits = axes.map(([x, y, z]) => {
      let low = Infinity, high = -Infinity;
      for (let i = 0; i < corners.length; i += 4) {
        const along = x * corners[i] + y * corners[i + 1] + z * corners[i + 2];
        low = Math.min(low, along);
        high = Math.max(high, along);
      }
      return { middle: (low + high) / 2, size: high - low };
    });
    this.centre = [0, 1, 2].map((i) => axes.reduce((sum, axis, k) => sum + axis[i] * limits[k].middle, 0));
    this.fitted = limits.map((limit) => 1.08 * limit.size);
    this.depth = 3 * Math.hypot(...this.fitted);
    this.zoom = 1;
    this.redraw();
  }

  // In metres.
  get pixelSize() {
    const [width, height] = this.fitted ?? [1, 1];
    return Math.max(width / this.canvas.clientWidth, height / this.canvas.clientHeight) / this.zoom;
  }

  pan(dx, dy) {
    const [right, up] = this.axes, size = this.pixelSize;
    this.centre = this.centre.map((value, i) => value + size * (dy * up[i] - dx * right[i]));
  }

  // `colorOf` gives red, green, blue and opacity, each to 255.
  paint(colorOf) {
    const { gl } = this, rows = Math.floor(MEMBERS.length / PALETTE_WIDTH) + 1;
    const colors = new Uint8Array(4 * PALETTE_WIDTH * rows);
    for (const member of MEMBERS) colors.set(colorOf(member), 4 * member.at);
    this.fades = MEMBERS.some(({ at, role }) => role !== "slab" && colors[4 * at + 3] % 255);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, PALETTE_WIDTH, rows, 0, gl.RGBA, gl.UNSIGNED_BYTE, colors);
    this.redraw();
  }

  redraw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      if (!this.canvas.clientWidth) return;
      this.draw([1, 0, 2], 1); // see-through first, so that it tints no solid member
      this.overlay?.draw(this);
    });
  }

  draw(passes, background) {
    const { gl, canvas } = this, uniform = (name) => gl.getUniformLocation(this.program, name);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.uniformMatrix3fv(uniform("turn"), true, this.axes.flat());
    gl.uniform3fv(uniform("centre"), this.centre);
    gl.uniform3f(uniform("scale"), 2 / (this.pixelSize * canvas.clientWidth), 2 / (this.pixelSize * canvas.clientHeight), -1 / this.depth);
    gl.depthMask(true);
    gl.clearColor(background, background, background, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (const pass of passes) {
      const part = pass === 2 ? "edges" : "faces";
      const count = pass === 1 && !this.fades ? this.mesh.slabFaces : this.mesh[part].length;
      gl.uniform1i(uniform("pass"), pass);
      gl.depthMask(pass !== 1 && pass !== 2);
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.buffers[part]);
      gl.drawElements(pass === 2 ? gl.LINES : gl.TRIANGLES, count, gl.UNSIGNED_INT, 0);
    }
    canvas.dataset.drawn = `${canvas.clientWidth} ${canvas.clientHeight}`;
  }

  // Solid members are picked through the others. Ids are drawn off screen, where edges are not smoothed.
  pick(x, y) {
    const { gl, canvas } = this, target = gl.createFramebuffer(), pixel = new Uint8Array(4);
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    const buffers = [[gl.RGBA8, gl.COLOR_ATTACHMENT0], [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT]].map(([format, slot]) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, canvas.width, canvas.height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, slot, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    let id = 0;
    for (const pass of [3, 4]) {
      if (id) break;
      this.draw([pass], 0);
      gl.readPixels(x * devicePixelRatio, canvas.height - 1 - y * devicePixelRatio, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      id = pixel[0] + (pixel[1] << 8) + (pixel[2] << 16);
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    buffers.forEach((buffer) => gl.deleteRenderbuffer(buffer));
    gl.deleteFramebuffer(target);
    return MEMBERS[id - 1] ?? null;
  }
}
