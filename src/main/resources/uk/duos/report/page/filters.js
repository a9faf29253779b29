// The filters of a table: any text, and a supplier, area, tag or month.
{
  const KINDS = {
    supplier: {all: 'All suppliers', heading: /^(latest )?suppliers?$/i},
    area: {all: 'All areas', heading: /^(area|distributor|gsp group)$/i},
    tag: {all: 'All tags', heading: /^tags?$/i},
    month: {all: 'All months', heading: /^(months?|day|date|from|when|start)$/i},
  };
  let siteFacts = () => null;

  duos.siteFacts = load => (siteFacts = duos.once(load));

  const list = value => [value ?? []].flat().filter(each => each !== '').map(String);

  /** Gives a row's values of one kind, from its own column or else from its site. Null if there is neither. */
  function reader(kind, columns, facts) {
    const fits = column => KINDS[kind].heading.test(column.title) && (kind !== 'month' || column.format === 'date');
    const named = columns.findIndex(column => column.filter === kind);
    const own = named >= 0 ? named : columns.findIndex(fits);
    if (kind === 'month') return own < 0 ? null : row => list(row[own]).map(day => day.slice(0, 7));
    if (own >= 0) return row => list(row[own]);
    const mpan = columns.findIndex(duos.holdsMpans);
    if (mpan < 0 || !facts) return null;
    return row => list(row[mpan]).flatMap(cell => cell.split(/[,;\s]+/)).flatMap(each => list(facts.get(each)?.[kind]));
  }

  function menu(kind, read, rows, title) {
    const values = [...new Set(rows.flatMap(read))].sort();
    if (values.length < 2 && rows.every(row => read(row).length === values.length)) return null;
    const control = duos.el('select', {name: kind, 'aria-label': `Filter ${title} by ${kind}`},
      new Option(KINDS[kind].all, ''),
      values.map(value => new Option(kind === 'month' ? duos.text(value, 'date') : value, value)));
    return {control, test: value => row => read(row).includes(value)};
  }

  function box(columns, title) {
    const texts = new Map();
    const text = row => {
      if (!texts.has(row)) {
        const cells = columns.map((column, i) => `${duos.text(row[i], column.format)} ${row[i] ?? ''}`);
        texts.set(row, cells.join(' ').toLowerCase());
      }
      return texts.get(row);
    };
    const test = value => {
      const words = value.toLowerCase().split(/\s+/);
      return row => words.every(word => text(row).includes(word));
    };
    const attributes = {type: 'search', name: 'text', placeholder: 'Filter', 'aria-label': `Filter ${title}`};
    return {control: duos.el('input', attributes), test};
  }

  duos.holdsMpans = column => /^(import |lead )?mpans?$/i.test(column.title) && !duos.isNumeric(column.format);

  /** The filters that suit a table. Each has a control, and test(value) gives its test of a row. */
  duos.filters = async (columns, rows, title) => {
    if (rows.length < 2) return [];
    const facts = columns.some(duos.holdsMpans) ? await siteFacts() : null;
    const menus = Object.keys(KINDS).map(kind => {
      const read = reader(kind, columns, facts);
      return read && menu(kind, read, rows, title);
    });
    return [box(columns, title), ...menus.filter(Boolean)];
  };
}
