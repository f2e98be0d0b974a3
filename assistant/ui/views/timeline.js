// A lane for each resource, with the days side by side. Click a booking for its menu, or drag it along its day.

const SLIP = 10; // pixels by which a hand may stray while it clicks

const clock = (minute) => [minute / 60, minute % 60].map((n) => String(Math.floor(n)).padStart(2, "0")).join(":");

function place(element, day, start, end) {
  const percent = (minutes) => `${(100 * minutes) / (day.closes - day.opens)}%`;
  element.style.left = percent(start - day.opens);
  element.style.width = percent(end - start);
}

function drawLane(parent, name, className, data) {
  const lane = make(parent, "div", `lane ${className}`);
  make(lane, "div", "name", name).title = name;
  return data.days.map((day) => {
    const strip = make(lane, "div", "day");
    const hours = (day.closes - day.opens) / 60;
    strip.style.width = `${hours * data.hour_width}px`;
    strip.style.flexGrow = hours;
    strip.style.setProperty("--hour", `${100 / hours}%`);
    strip.classList.toggle("begun", day.begun);
    if ("now" in day) {
      strip.classList.add("today");
      place(make(strip, "div", "gone"), day, day.opens, day.now);
      make(strip, "div", "now").style.left = `min(${(100 * (day.now - day.opens)) / (60 * hours)}%, 100% - 2px)`;
    }
    return strip;
  });
}

function drawAxis(parent, data) {
  drawLane(parent, "", "axis", data).forEach((strip, d) => {
    const day = data.days[d];
    make(strip, "b", "", day.label);
    const every = 60 * Math.ceil(38 / data.hour_width);
    for (let minute = day.opens; minute + every / 2 <= day.closes; minute += every) {
      place(make(strip, "small", "", clock(minute)), day, minute, minute + every);
    }
  });
}

// Bookings that overlap, in a room for several, go on tracks one under the other.
function trackFor(ends, block) {
  const free = ends.findIndex((end) => end <= block.start);
  const track = free < 0 ? ends.length : free;
  ends[track] = block.end;
  return track;
}

function drag(element, block, day, step, dropped) {
  element.onpointerdown = (down) => {
    if (down.button) return;
    const perPixel = (day.closes - day.opens) / element.parentElement.offsetWidth;
    let shift = 0;
    element.dragged = false;
    element.setPointerCapture(down.pointerId);
    const held = new AbortController();
    const on = (name, act) => addEventListener(name, act, { signal: held.signal });
    const putBack = () => {
      held.abort();
      element.classList.remove("dragged");
      element.firstChild.textContent = block.text;
      place(element, day, block.start, block.end);
    };
    on("pointercancel", putBack);
    on("pointermove", ({ clientX }) => {
      if (!element.dragged && Math.abs(clientX - down.clientX) <= SLIP) return;
      element.dragged = true;
      const wanted = Math.min(Math.max(block.start + (clientX - down.clientX) * perPixel, day.opens), day.closes - step);
      shift = Math.abs(clientX - down.clientX) > SLIP ? Math.round((wanted - block.start) / step) * step : 0;
      element.classList.add("dragged");
      element.firstChild.textContent = clock(block.start + shift);
      place(element, day, block.start + shift, block.end + shift);
    });
    on("pointerup", () => {
      putBack();
      element.dragged = shift !== 0; // one that ends where it began is a click
      if (shift) dropped(shift);
    });
  };
}

export default function ({ parentElement, data, setTriggerValue }) {
  const parts = frame(parentElement, data);
  if (!parts) return;
  const { board, scroller } = parts;
  const send = (choice) => setTriggerValue("command", { ...choice, at: Date.now() });
  const lanes = document.createElement("div");
  const tall = data.lanes.length <= 9; // with few lanes, there is room for a name on two lines
  const track = tall ? 46 : 32;
  lanes.className = tall ? "tall" : "";
  drawAxis(lanes, data);
  for (const lane of data.lanes) {
    const strips = drawLane(lanes, lane.name, "", data);
    const ends = data.days.map(() => []);
    for (const [d, start, end] of lane.closed) place(make(strips[d], "div", "closed"), data.days[d], start, end);
    for (const block of lane.blocks) {
      const element = make(strips[block.day], "button", `block ${block.marks.join(" ")}`, block.text);
      make(element, "small", "", block.detail);
      element.title = `${block.title}\n${block.note}`;
      element.dataset.id = block.id;
      element.style.top = `${1 + track * trackFor(ends[block.day], block)}px`;
      place(element, data.days[block.day], block.start, block.end);
      paint(element, block.colours);
      if (!data.commands.length) continue;
      drag(element, block, data.days[block.day], data.step, (minutes) => send({ command: "shift", id: block.id, minutes }));
      element.onclick = () => {
        if (element.dragged) return void (element.dragged = false);
        for (const other of lanes.querySelectorAll(".block")) other.classList.toggle("chosen", other.dataset.id === block.id);
        const state = block.marks.includes("pinned") ? "pinned" : "unpinned";
        const commands = data.commands.filter((command) => !command.needs || command.needs === state);
        openMenu(board, element, { ...block, commands }, (choice) => send({ ...choice, id: block.id }));
      };
    }
    strips[0]?.style.setProperty("height", `${2 + track * Math.max(1, ...ends.map((tracks) => tracks.length))}px`);
  }
  scroller.replaceChildren(lanes);
  reveal(board, scroller, lanes.querySelector(".now"));
}
