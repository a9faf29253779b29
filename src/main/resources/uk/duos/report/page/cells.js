// The cells of a table, in the form that ShownRows gives them.
{
  const LONGEST_UNWRAPPED = 20;
  const LONGEST_NAME = 60;

  const siteLink = (mpan, text = mpan) => duos.el('a', {href: '#site/' + encodeURIComponent(mpan)}, text);

  /** A cell's text, with a link for each MPAN in it. */
  duos.linked = (text, title) => {
    if (!duos.hasView('site') || /invoice/i.test(title)) return [text];
    if (duos.holdsMpans({title}) && /^[\w-]+$/.test(text)) return [siteLink(text)];
    return text.split(/\b(\d{13})\b/).map((part, i) => (i % 2 ? siteLink(part) : part));
  };

  const size = (format, text) => {
    if (duos.isNumeric(format)) return 'n';
    if (text.length > LONGEST_NAME) return 'l';
    if ((format ?? 'text') !== 'text') return 's';
    return text.length > LONGEST_UNWRAPPED ? 'w' : 's t';
  };

  /** Marks the columns that a phone shows first, unless they are marked already. */
  duos.withRoles = columns => {
    const shown = columns.filter(column => !column.hidden);
    const name = shown.find(column => column.name) ?? shown.find(column => !duos.isNumeric(column.format));
    const amount = shown.find(column => column.amount) ?? shown.findLast(column => column.format === 'pounds');
    return columns.map(column => ({...column, role: column === name ? 'name' : column === amount ? 'amount' : ''}));
  };

  /** Fills a cell. One that opens its row to the working cannot hold a link as well. */
  duos.fillCell = (cell, column, value, {href, opens, isTotal}) => {
    const text = duos.text(value, column.format);
    const colour = column.colours && Object.hasOwn(column.colours, text) && duos.el('i');
    if (colour) colour.style.background = column.colours[text];
    const isPlain = isTotal || duos.isNumeric(column.format);
    cell.className = `${size(column.format, text)} ${column.role}`;
    cell.dataset.label = column.title;
    if (opens) cell.replaceChildren(duos.el('details', {}, duos.el('summary', {}, colour, text || 'Working')));
    else if (href && text) cell.replaceChildren(duos.el('a', {href}, text));
    else cell.replaceChildren(...(colour ? [colour] : []), ...(isPlain ? [text] : duos.linked(text, column.title)));
    if (!text && !opens) cell.replaceChildren();
    return cell;
  };

  /** The exact sum of decimals, with the most decimal places that any of them has. */
  duos.sum = values => {
    const parts = values.map(value => /^(-?\d+)\.?(\d*)$/.exec(value)).filter(Boolean);
    const places = parts.reduce((most, part) => Math.max(most, part[2].length), 0);
    const total = parts.reduce((sum, part) => sum + BigInt(part[1] + part[2].padEnd(places, '0')), 0n);
    const digits = String(total < 0n ? -total : total).padStart(places + 1, '0');
    const point = digits.length - places;
    return (total < 0n ? '-' : '') + digits.slice(0, point) + (places ? '.' + digits.slice(point) : '');
  };

  // The tables inside a row's working stay as they were written, but for their links.
  duos.upgrades.push(view => {
    for (const cell of view.querySelectorAll('.fold td[data-label]:not(.n, .total > td)')) {
      if (!cell.firstElementChild && cell.textContent) {
        cell.replaceChildren(...duos.linked(cell.textContent, cell.dataset.label));
      }
    }
  });
}
