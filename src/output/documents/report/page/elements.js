// Builds the HTML elements of the side panel: buttons, tables, long lists and problem messages. Users' text is only
// ever added as text nodes, so a name cannot inject HTML.

const SEVERITIES = ["note", "warning", "error"];
const ITEMS_AT_ONCE = 100;

/** `name` is a tag with its classes, such as "p.message.error". Children that are false or null are left out. */
function element(name, ...children) {
  const [tag, ...classes] = name.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.flat().filter(Boolean));
  return made;
}

function button(classes, onclick, ...children) {
  return Object.assign(element(`button${classes}`, ...children), { type: "button", onclick });
}

function tableRow(cells, tag = "td") {
  return element("tr", cells.map((cell) => element(tag, cell)));
}

function table(headings, rows) {
  return element("table", headings && tableRow(headings, "th"), rows.filter(Boolean).map((cells) => tableRow(cells)));
}

/** Shows the first ITEMS_AT_ONCE of `things` in `list`, with a button for more. A long list is then quick to open. */
function paged(things, render, list = element("div")) {
  let shown = 0;
  const more = button(".link.more", showMore);
  function showMore() {
    list.append(...things.slice(shown, (shown += ITEMS_AT_ONCE)).map(render));
    more.textContent = fill(phrases.show_more, { count: amount(things.length - shown) });
    more.hidden = shown >= things.length;
  }
  showMore();
  return element("div", list, more);
}

const severityOf = (problem) => SEVERITIES.indexOf(problem.severity);
const worstFirst = (problems) => [...problems].sort((a, b) => severityOf(b) - severityOf(a));
const message = (severity, ...children) => element(`span.message.${severity}`, ...children);

/** The severity and the title in bold, then the whole message and the code. */
function problemMessage({ severity, code, text }) {
  const title = run.titles[code] ? `${run.titles[code]}. ` : "";
  const heading = element("b", `${phrases[`severity_${severity}`]}: ${title}`);
  return message(severity, heading, `${text.charAt(0).toUpperCase()}${text.slice(1)} `, element("code", code));
}

/** How urgent a field is: 3 if it failed or is stale, 2 if it has errors, 1 if it has warnings, and otherwise 0. */
function problemRank(field) {
  return isFailedOrStale(field) ? 3 : field.problems.reduce((worst, problem) => Math.max(worst, severityOf(problem)), 0);
}

/** The coloured tag beside a field's name: its state, or the severity of its worst problem. */
function stateBadge(field) {
  const severity = !isFailedOrStale(field) && problemRank(field) && SEVERITIES[problemRank(field)];
  return element(`span.badge.${severity || field.state}`, phrases[severity ? `severity_${severity}` : `state_${field.state}`]);
}

