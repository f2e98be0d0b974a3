// Rows by periods. A click, a drag or the arrow keys choose cells, and a menu offers what to do with them.

function periodClass(column) {
  return `${column.shaded ? "shaded" : ""} ${column.opens ? "opens" : ""}`;
}

function drawHead(table, data) {
  const head = make(table, "thead");
  const levels = data.columns[0]?.half ? ["month", "day", "half"] : ["month", "day"];
  for (const level of levels) {
    const line = make(head, "tr");
    make(line, "th", "name");
    let cell;
    data.columns.forEach((column, t) => {
      const same = { month: "month", day: "date" }[level];
      if (same && t && data.columns[t - 1][same] === column[same]) {
        cell.colSpan += 1;
      } else if (level === "month") {
        cell = make(line, "th", "month");
        make(cell, "span", "", column.month);
      } else {
        cell = make(line, "th", periodClass(column));
        cell.title = column.label;
        cell.dataset.first = t;
        if (level === "day") make(cell, "small", "", column.weekday);
        cell.append(column[level]);
      }
      cell.dataset.last = t;
    });
    for (const total of data.totals) make(line, "th", "", level === "day" ? total : "");
  }
}

function drawRows(section, rows, data, cellClass) {
  rows.forEach((row, r) => {
    const line = make(section, "tr");
    const name = make(line, "th", "name", row.name);
    name.scope = "row";
    name.title = row.note || row.name;
    line.dataset.row = r;
    row.cells.forEach((value, t) => {
      const look = cellClass && !data.lines ? data.looks[value] : null;
      const marks = (row.marks?.[t] ?? []).join(" ");
      const cell = make(line, "td", `${cellClass} ${periodClass(data.columns[t])} ${marks}`, look?.text ?? value);
      if (!marks.includes("short")) paint(cell, look?.colours ?? (value && row.colours));
      if (look?.quiet) cell.classList.add("quiet");
      cell.dataset.period = t;
      cell.title = [`${row.name}, ${data.columns[t].label}`, ...(row.notes?.[t] ?? [])].join("\n");
    });
    data.totals.forEach((_, n) => make(line, "td", "total", row.totals?.[n] ?? ""));
  });
}

export default function ({ parentElement, data, setTriggerValue }) {
  const parts = frame(parentElement, data);
  if (!parts) return;
  const { board, scroller } = parts;
  const table = document.createElement("table");
  table.className = data.lines ? "lines" : "";
  drawHead(table, data);
  const body = make(table, "tbody");
  drawRows(body, data.rows, data, "cell");
  drawRows(make(table, "tfoot"), data.footer, data, "");
  scroller.replaceChildren(table);
  scroller.onpointerdown = scroller.onpointerover = scroller.onclick = scroller.onkeydown = null;
  if (!data.commands.length || !data.rows.length) return;

  const send = (choice) => setTriggerValue("command", { ...choice, at: Date.now() });
  const cellAt = ([r, t]) => body.rows[r]?.cells[t + 1];
  const placeOf = (cell) => [+cell.parentElement.dataset.row, +cell.dataset.period];
  const span = (axis) => [board.from[axis], board.to[axis]].sort((a, b) => a - b);
  const select = (from, to) => {
    [board.from, board.to] = [from, to];
    for (const cell of body.querySelectorAll(".chosen")) cell.classList.remove("chosen");
    const [[top, bottom], [first, last]] = [span(0), span(1)];
    for (let r = top; r <= bottom; r++) for (let t = first; t <= last; t++) cellAt([r, t]).classList.add("chosen");
  };
  const offer = (beside) => {
    const [[top, bottom], [first, last]] = [span(0), span(1)];
    const rows = data.rows.slice(top, bottom + 1);
    const marks = rows.flatMap((row) => row.cells.slice(first, last + 1).map((_, n) => row.marks?.[first + n] ?? []));
    const holds = {
      one: marks.length === 1,
      working: marks.length === 1 && data.looks[rows[0].cells[first]]?.work,
      person: rows.length === 1,
      pinned: marks.some((mark) => mark.includes("pinned")),
      unpinned: marks.some((mark) => !mark.includes("pinned")),
    };
    const ends = (a, b) => (a === b ? a : `${a} – ${b}`);
    const when = ends(data.columns[first].label, data.columns[last].label);
    const menu = {
      title: ends(rows[0].name, rows.at(-1).name),
      note: [when, ...(holds.one ? (rows[0].notes?.[first] ?? []) : [])].join("\n"),
      values: data.values,
      commands: data.commands.filter((command) => !command.needs || holds[command.needs]),
    };
    openMenu(board, beside, menu, (choice) => send({ ...choice, people: rows.map((row) => row.name), first, last }));
  };
  const askCover = (cell, rows) => {
    const [r, t] = placeOf(cell);
    if ("shift" in rows[r]) send({ command: "cover", people: [], value: rows[r].shift, first: t, last: t });
  };

  scroller.onpointerdown = (event) => {
    const cell = event.target.closest("td.cell");
    if (!cell || event.button || data.lines) return;
    select(event.shiftKey && board.from ? board.from : placeOf(cell), placeOf(cell));
  };
  scroller.onpointerover = (event) => {
    const cell = event.target.closest("td.cell");
    if (cell && event.buttons === 1 && board.from && !data.lines) select(board.from, placeOf(cell));
  };
  scroller.onclick = ({ target }) => {
    const day = target.closest("th[data-first]");
    if (target.matches("tfoot td[data-period]")) return askCover(target, data.footer);
    if (data.lines) return target.matches("td.cell") && askCover(target, data.rows);
    if (day) {
      select([0, +day.dataset.first], [data.rows.length - 1, +day.dataset.last]);
      offer(day);
    } else if (target.matches("tbody th")) {
      const r = +target.parentElement.dataset.row;
      select([r, 0], [r, data.columns.length - 1]);
      offer(target);
    } else if (board.to && target.matches("td.cell, tbody, tbody tr")) {
      offer(cellAt(board.to));
    }
  };
  scroller.onkeydown = (event) => {
    if (data.lines) return;
    const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
    if (step) {
      const next = board.to ? [board.to[0] + step[0], board.to[1] + step[1]] : [0, 0];
      if (!cellAt(next)?.matches("td.cell")) return;
      select(event.shiftKey && board.from ? board.from : next, next);
      cellAt(next).scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (event.key === "Enter" && board.to) {
      offer(cellAt(board.to));
    } else return;
    event.preventDefault();
  };
  const kept = board.to && [board.from, board.to].every((place) => cellAt(place)?.matches("td.cell"));
  if (kept && !data.lines) select(board.from, board.to);
  else board.from = board.to = null;
}
