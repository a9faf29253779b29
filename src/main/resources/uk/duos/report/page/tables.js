// Tables that sort, filter and save. DataTables orders and draws the rows.
{
  const {el} = duos;
  const FIRST_ROWS = 50;
  const MORE_ROWS = 200;
  const MOST_PRINTED = 500;
  const FIRST_ACTIONS = 10;
  const MOST_COLUMNS_ON_A_PHONE = 2;
  const MOST_COLUMNS_ON_PAPER = 13;
  const PAUSE = 20;

  DataTable.ext.errMode = 'throw';

  const slug = title => title.toLowerCase().replace(/[^a-z0-9]+/g, '-').replace(/^-|-$/g, '') || 'table';
  const count = number => duos.text(number, 'number');
  const counted = number => `${count(number)} ${number === 1 ? 'row' : 'rows'}`;

  /** A name for a table's settings in the address, which no other table of its view has. */
  function keyFor(element, title) {
    const taken = [...(element.closest('section') ?? element).querySelectorAll('[data-key]')].map(each => each.dataset.key);
    let key = slug(title);
    for (let n = 2; taken.includes(key); n++) key = `${slug(title)}-${n}`;
    return key;
  }

  function sortKey(value, format) {
    if (duos.isNumeric(format)) return (value ?? '') === '' || Number.isNaN(Number(value)) ? -Infinity : Number(value);
    // A row with no date, such as an action with no deadline, comes after those that have one.
    return String(value ?? '').toLowerCase() || (format === 'date' ? '9999' : '');
  }

  function grid(table, columns, rows, {limit, workings}) {
    const first = columns.find(column => column.role === 'name') ?? columns[0];
    return new DataTable(table, {
      data: rows,
      columns: columns.map(column => ({
        data: null,
        type: duos.isNumeric(column.format) ? 'num' : 'string',
        orderSequence: duos.isNumeric(column.format) ? ['desc', 'asc', ''] : ['asc', 'desc', ''],
        render: (_, use, row) => (use === 'sort' ? sortKey(row[column.index], column.format) : ''),
        createdCell: (cell, _, row, index) => duos.fillCell(cell, column, row[column.index],
          {href: column.href?.(row), opens: column === first && workings[index]}),
      })),
      createdRow: (row, _, index) => row.classList.toggle('opens', Boolean(workings[index])),
      drawCallback() {
        this.api().rows({page: 'current'}).every(function (index) {
          if (workings[index]) this.node().after(workings[index]);
        });
      },
      order: [],
      orderMulti: false,
      orderClasses: false,
      autoWidth: false,
      pageLength: limit,
      layout: {topStart: null, topEnd: null, bottomStart: null, bottomEnd: null},
      language: {zeroRecords: 'No row matches.'},
    });
  }

  /**
   * Builds a table inside an element.
   * `totals` is the total row of every row, and `cut` says where the rest are, if `rows` are not all of them.
   */
  function build(element, allColumns, rows, filters, {title, limit = FIRST_ROWS, workings = [], totals, cut}) {
    const key = (element.dataset.key ??= keyFor(element, title));
    element.classList.add('live');
    const columns = duos.withRoles(allColumns).map((column, index) => ({...column, index})).filter(each => !each.hidden);
    const width = columns.length > MOST_COLUMNS_ON_PAPER ? 'wide widest' : columns.length > MOST_COLUMNS_ON_A_PHONE && 'wide';
    const table = el('table', {class: width, 'aria-label': title},
      el('thead', {}, el('tr', {}, columns.map(column =>
        el('th', {scope: 'col', class: duos.isNumeric(column.format) ? 'n' : 'w'}, column.title)))));
    const status = el('span', {role: 'status'});
    const more = el('button', {type: 'button', onclick: () => api.page.len(api.page.len() + MORE_ROWS).draw()});
    const matching = () => api.rows({search: 'applied'}).data().toArray();
    const save = () => duos.saveCsv(key, [
      columns.map(column => column.title), ...matching().map(row => columns.map(column => row[column.index]))]);
    element.querySelectorAll(':scope > .scroll, :scope > .cut').forEach(written => written.remove());
    element.append(
      el('div', {class: 'tools'}, filters.map(filter => filter.control),
        el('button', {type: 'button', onclick: save, 'aria-label': `Save CSV of ${title}`}, 'Save CSV')),
      el('div', {class: 'scroll'}, table),
      el('p', {class: 'note extent'}, status, ' ', cut, ' ', more));
    const api = grid(table, columns, rows, {limit, workings});
    const foot = table.tFoot ?? table.createTFoot();

    function describe() {
      const {end, recordsDisplay: matches} = api.page.info();
      const used = filters.filter(({control}) => control.value).map(({control}) => `${control.name} “${control.value}”`);
      const extent = end < matches ? `The first ${count(end)} of ${counted(matches)}` : counted(matches);
      status.textContent = used.length ? `${extent} with ${used.join(' and ')}, out of ${count(rows.length)}.`
        : end < matches ? extent + '.' : '';
      more.hidden = end === matches;
      more.textContent = `Show ${count(Math.min(MORE_ROWS, matches - end))} more`;
      if (!columns.some(column => column.summed)) return;
      const summed = matching();
      const label = used.length ? `Total of ${counted(matches)}` : end < matches ? `Total of all ${count(matches)}` : 'Total';
      const total = (column, i) => {
        if (totals && !used.length) return totals[column.index];
        return column.summed ? duos.sum(summed.map(row => row[column.index])) : i === 0 ? label : null;
      };
      foot.replaceChildren(el('tr', {class: 'total'}, columns.map((column, i) =>
        duos.fillCell(el('td'), column, total(column, i), {isTotal: true}))));
    }

    const settings = () => {
      const [index, direction] = api.order()[0] ?? [];
      const sort = direction ? (direction === 'desc' ? '-' : '') + slug(columns[index].title) : '';
      return Object.fromEntries(
        [...filters.map(({control}) => [`${key}.${control.name}`, control.value]), [`${key}.sort`, sort]]);
    };

    function applyFilters() {
      const tests = filters.filter(({control}) => control.value).map(({control, test}) => test(control.value));
      api.search.fixed('filters', tests.length ? (_, row) => tests.every(test => test(row)) : null).draw();
    }

    function followAddress() {
      if (Object.entries(settings()).every(([name, value]) => duos.setting(name) === value)) return;
      const sort = duos.setting(`${key}.sort`);
      const index = columns.findIndex(column => slug(column.title) === sort.replace(/^-/, ''));
      for (const {control} of filters) control.value = duos.setting(`${key}.${control.name}`);
      api.order(index < 0 ? [] : [[index, sort.startsWith('-') ? 'desc' : 'asc']]);
      applyFilters();
    }

    describe();
    api.on('draw', describe);
    followAddress();
    api.on('draw', () => element.closest('section[hidden]') || duos.remember(settings()));
    element.addEventListener('address', followAddress);
    let onScreen = limit;
    element.addEventListener('beforeprint', () => api.page.len(Math.max((onScreen = api.page.len()), MOST_PRINTED)).draw());
    element.addEventListener('afterprint', () => api.page.len(onScreen).draw());
    filters.forEach(({control}) => control.addEventListener(control.type === 'search' ? 'input' : 'change', applyFilters));
  }

  duos.table = async (parent, columns, rows, {title = '', note, limit} = {}) => {
    const element = el('div', {class: 'table'}, title && el('h3', {}, title), note && el('p', {class: 'note'}, note));
    parent.append(element);
    const name = title || 'table';
    if (rows.length) build(element, columns, rows, await duos.filters(columns, rows, name), {title: name, limit});
    else element.append(el('p', {class: 'note'}, 'None.'));
  };

  // A chapter's table is written with its first rows. Its data has the rest.
  const written = [...document.querySelectorAll('.table[data-rows]')].map(element => {
    const title = (element.querySelector(':scope > h3') ?? element.closest('section').querySelector('h2')).textContent;
    element.dataset.key = keyFor(element, title);
    // Unpacking the data takes a wait. It gives the function that builds the table, which takes none.
    const unpack = duos.once(async () => {
      const {columns, rows, totals} = await duos.data(element.dataset.rows);
      const filters = await duos.filters(columns, rows, title);
      return duos.once(() => {
        const first = [...element.querySelector('tbody').children].filter(row => !row.matches('.working, .total'));
        const file = element.querySelector(':scope > .cut a');
        build(element, columns, rows, filters, {
          title,
          limit: element.closest('.actions') ? FIRST_ACTIONS : first.length,
          workings: first.map(row => (row.matches('.opens') ? row.nextElementSibling : null)),
          totals,
          cut: totals && el('span', {}, `This page holds only the first ${counted(rows.length)}.`,
            file && [' See ', file, ' for the rest.']),
        });
      });
    });
    return {element, unpack};
  });

  duos.upgrades.push(async view => {
    for (const {element, unpack} of written) if (view.contains(element)) (await unpack())();
  });

  // Printing cannot wait, so each table that is written in part is unpacked beforehand, with pauses for the reader.
  const unpacked = [];
  duos.printable = new Promise(loaded => addEventListener('load', loaded)).then(async () => {
    for (const {unpack} of written.filter(({element}) => element.querySelector(':scope > .cut'))) {
      await new Promise(resume => setTimeout(resume, PAUSE));
      unpacked.push(await unpack());
    }
  });

  const tell = type => document.querySelectorAll('.live').forEach(table => table.dispatchEvent(new Event(type)));
  addEventListener('beforeprint', () => {
    if (!document.querySelector('main > .alone:not([hidden])')) unpacked.forEach(make => make());
    tell('beforeprint');
  });
  addEventListener('afterprint', () => tell('afterprint'));
}
