// Draws what plots.slider displays. The data is a plotly figure, which JupyterLab draws with
// plotly.js. That library is larger than all the rest of a chapter, so the site uses SVG.
// This is not a module, because a browser loads no module into a page opened from a disk.

(() => {
  const HEIGHT = 340;
  const MARGIN = { top: 10, right: 22, bottom: 26, left: 54 };
  const DASHES = {
    dash: "9 5",
    dashdot: "9 4 2 4",
    dot: "2 4",
    longdash: "16 5",
    longdashdot: "16 4 2 4",
  };

  function fill(made, attributes = {}, ...children) {
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }
  const html = (tag, ...rest) => fill(document.createElement(tag), ...rest);
  const svg = (tag, ...rest) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);

  function format(value, digits = 4) {
    const rounded = Number(value.toPrecision(digits));
    const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
    return (isPlain ? String(rounded) : rounded.toExponential()).replace(/-/g, "−");
  }

  // A "place" along an axis is the value itself or, on a logarithmic axis, its logarithm.
  class Axis {
    constructor({ type, title, range }, values = []) {
      this.isLog = type === "log";
      this.title = title.text;
      const places = range ?? values.map((value) => this.place(value)).filter(Number.isFinite);
      [this.from, this.to] = range ?? [
        places.reduce((a, b) => Math.min(a, b)),
        places.reduce((a, b) => Math.max(a, b)),
      ];
      if (this.from === this.to) [this.from, this.to] = [this.from - 1, this.to + 1];
      if (!Number.isFinite(this.from) || !Number.isFinite(this.to)) {
        throw new RangeError(`The axis "${this.title}" has no finite limits.`);
      }
    }

    place(value) {
      if (value === null) return NaN;
      return this.isLog ? Math.log10(value) : value;
    }

    value(place) {
      return this.isLog ? 10 ** place : place;
    }

    pixel(place) {
      const [first, last] = this.pixels;
      return first + ((place - this.from) / (this.to - this.from)) * (last - first);
    }

    // Round values, about `count` of them at most.
    ticks(count) {
      const [low, high] = [this.from, this.to].sort((a, b) => a - b);
      if (this.isLog && high - low >= 2) {
        return multiples(Math.ceil((high - low) / count), low, high).map((power) => 10 ** power);
      }
      if (this.isLog && high - low >= 1) {
        return multiples(1, Math.floor(low), high)
          .flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power))
          .filter((value) => low - 1e-9 <= this.place(value) && this.place(value) <= high + 1e-9);
      }
      const least = (this.value(high) - this.value(low)) / count;
      const decade = 10 ** Math.floor(Math.log10(least));
      const step = [1, 2, 5, 10].map((digit) => digit * decade).find((size) => size >= least);
      return multiples(step, this.value(low), this.value(high));
    }
  }

  function multiples(step, low, high) {
    const first = Math.ceil(low / step - 1e-9);
    const length = Math.floor(high / step + 1e-9) - first + 1;
    return Array.from({ length }, (_, i) => (first + i) * step);
  }

  const isDrawn = (point) => point?.every(Number.isFinite);

  // Where a curve crosses x. It may do so several times, or not at all.
  function crossings(points, x) {
    const found = points.flatMap((point, i) => {
      if (!isDrawn(point)) return [];
      if (point[0] === x) return [point[1]];
      if (!isDrawn(points[i + 1])) return [];
      const [[x0, y0], [x1, y1]] = [point, points[i + 1]];
      return (x0 - x) * (x1 - x) < 0 ? [y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)] : [];
    });
    return [...new Set(found)];
  }

  function nearest(numbers, target) {
    const distances = numbers.map((number) => Math.abs(number - target));
    return distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0);
  }

  function stroke({ line }, attributes) {
    const look = { stroke: line.color, "stroke-dasharray": DASHES[line.dash] ?? "none" };
    return svg("path", { ...look, ...attributes });
  }

  // A native input: it has its keys and its role, and the theme leaves its arrow keys alone.
  function control(name, className, max = 0) {
    const input = html("input", { type: "range", max, "aria-label": name });
    const shown = html("b");
    const label = html("label", { class: className }, html("span", {}, `${name} = `, shown), input);
    return { input, shown, label };
  }

  class Figure {
    constructor(holder, { data, layout }, description) {
      const [{ steps, active, currentvalue }] = layout.sliders;
      const columns = steps.map((step) => step.args[0]);
      this.x = new Axis(layout.xaxis, columns.flatMap((column) => column.x.flat()));
      this.y = new Axis(layout.yaxis);
      this.traces = data;
      this.labels = steps.map((step) => step.label.replace(/-/g, "−"));
      this.frames = columns.map(({ x, y }) =>
        data.map((_, i) => (x[i] ?? []).map((at, j) => [this.x.place(at), this.y.place(y[i][j])])),
      );
      this.readAt = (this.x.from + this.x.to) / 2;

      this.setting = control(currentvalue.prefix.replace(/ = $/, ""), "setting", steps.length - 1);
      this.setting.input.value = active;
      this.reading = control(`Values at ${this.x.title}`, "reading");
      this.values = data.map(() => html("b"));
      const legend = data.map((trace, i) => {
        const sample = stroke(trace, { d: "M0 5H36" });
        const key = svg("svg", { width: 36, height: 10, "aria-hidden": true }, sample);
        return html("li", {}, key, html("span", {}, `${trace.name}: `, this.values[i]));
      });
      const name = description || `${this.y.title} against ${this.x.title}`;
      this.plot = svg("svg", { class: "plot", height: HEIGHT, role: "img", "aria-label": name });
      this.cursor = svg("g", { class: "cursor" });
      holder.append(
        html("div", {}, this.y.title),
        this.plot,
        html("div", { class: "x-title" }, this.x.title),
        this.setting.label,
        this.reading.label,
        html("ul", {}, ...legend),
      );

      this.setting.input.addEventListener("input", () => this.draw());
      this.reading.input.addEventListener("input", ({ target }) => {
        this.readAt = this.stops[target.value];
        this.read();
      });
      for (const type of ["pointermove", "pointerdown"]) {
        this.plot.addEventListener(type, ({ clientX }) => {
          const pixels = this.stops.map((stop) => this.x.pixel(stop));
          const pointer = clientX - this.plot.getBoundingClientRect().left;
          this.readAt = this.stops[nearest(pixels, pointer)] ?? this.readAt;
          this.read();
        });
      }
      this.draw();
      new ResizeObserver(() => this.draw()).observe(holder);
    }

    get curves() {
      return this.frames[this.setting.input.value];
    }

    draw() {
      const { x, y } = this;
      const yTicks = y.ticks(8).map((tick) => [y.place(tick), format(tick, 10)]);
      const left = Math.max(MARGIN.left, ...yTicks.map(([, text]) => 8 * text.length + 8));
      const width = Math.max(this.plot.getBoundingClientRect().width - left - MARGIN.right, 100);
      const [top, bottom] = [MARGIN.top, HEIGHT - MARGIN.bottom];
      x.pixels = [left, left + width];
      y.pixels = [bottom, top];

      const across = x.ticks(Math.max(5, width / 70)).flatMap((tick) => {
        const at = x.pixel(x.place(tick));
        return [
          svg("path", { class: "grid", d: `M${at} ${top}V${bottom}` }),
          svg("text", { x: at, y: bottom + 18, "text-anchor": "middle" }, format(tick, 10)),
        ];
      });
      const up = yTicks.flatMap(([place, text]) => [
        svg("path", { class: "grid", d: `M${left} ${y.pixel(place)}h${width}` }),
        svg("text", { x: left - 6, y: y.pixel(place) + 4, "text-anchor": "end" }, text),
      ]);
      const lines = this.curves.map((points, i) =>
        stroke(this.traces[i], { class: "curve", d: this.path(points) }),
      );
      // An inner svg cuts off what lies outside the axes.
      const box = { x: left, y: top, width, height: bottom - top };
      this.plot.replaceChildren(
        ...across,
        ...up,
        svg("path", { class: "axes", d: `M${left} ${top}V${bottom}h${width}` }),
        svg("svg", { ...box, viewBox: Object.values(box).join(" ") }, ...lines, this.cursor),
      );

      const places = this.curves.flat().map(([place]) => place);
      this.stops = [...new Set(places.filter(Number.isFinite))].sort((a, b) => a - b);
      this.reading.input.max = Math.max(this.stops.length - 1, 0);
      const label = this.labels[this.setting.input.value];
      this.setting.shown.textContent = label;
      this.setting.input.setAttribute("aria-valuetext", `${label}. ${this.x.title} = ${this.read()}`);
    }

    path(points) {
      const moves = points.map((point, i) => {
        if (!isDrawn(point)) return "";
        const pen = isDrawn(points[i - 1]) ? "L" : "M";
        return `${pen}${this.x.pixel(point[0]).toFixed(1)} ${this.y.pixel(point[1]).toFixed(1)}`;
      });
      return moves.join("");
    }

    // Shows the curves' values at the computed x that is nearest to readAt. Returns them as text.
    read() {
      const { x, y } = this;
      const index = nearest(this.stops, this.readAt);
      const at = this.stops[index] ?? this.readAt;
      this.cursor.replaceChildren(svg("path", { d: `M${x.pixel(at)} 0V${HEIGHT}` }));
      const spoken = this.traces.map(({ name, line }, i) => {
        const places = crossings(this.curves[i], at);
        const dot = { cx: x.pixel(at), r: 4, fill: line.color };
        this.cursor.append(...places.map((place) => svg("circle", { ...dot, cy: y.pixel(place) })));
        const text = places.map((place) => format(y.value(place))).join(" and ") || "no value";
        this.values[i].textContent = text;
        return `${name}: ${text}`;
      });
      const text = `${format(x.value(at))}. ${y.title}: ${spoken.join("; ")}`;
      this.reading.input.value = index;
      this.reading.shown.textContent = format(x.value(at));
      this.reading.input.setAttribute("aria-valuetext", text);
      return text;
    }
  }

  // live_page/outputs.js calls this too, for a reader's own figure.
  window.drawSlider = (holder, figure, description) => {
    new Figure(holder, figure, description);
    holder.classList.add("drawn", "tex2jax_ignore", "mathjax_ignore");
  };

  for (const data of document.querySelectorAll(".slider > script")) {
    const holder = data.parentElement;
    window.drawSlider(holder, JSON.parse(data.textContent), holder.nextElementSibling?.alt);
  }
})();
