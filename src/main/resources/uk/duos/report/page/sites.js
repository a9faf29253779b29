// The list of sites, and the view of one. SiteData writes the blocks that they read.
if (document.getElementById('data:sites')) {
  const {el} = duos;

  /** The columns of each kind of row, as SiteIndex and SitePart write them. Money is in pence. */
  const FIELDS = {
    sites: 'mpan names suppliers areas tags tariff charges kwh peak missing overbilled claims findings problems',
    months: 'month charges kwh peak peakAt capacity exceeded missing estimated noReactive suspect quality suppliers',
    bills: 'month invoices beyondCharges difference overbilled underbilled unverifiable noInvoice',
    terms: 'from to supplier llfc mic mec connection arrangement',
    claims: 'claim first last refund timeBarred quality',
    findings: 'title status days value deadline quality check',
    evidence: 'text',
    problems: 'severity code days message file line',
    differences: 'month element invoices billed calculated status explanation',
    lines: 'month from to supplier tariff quality basis element days rate quantity amount',
  };
  const SUSPECT = {
    spike: 'Demand over three times the capacity', flat: 'A week of one value', zeros: 'All zeros',
    no_reactive: 'No reactive readings',
  };
  const VERDICTS = {
    over: 'Billed too much', under: 'Billed too little', not_billed: 'Not billed', not_expected: 'Not due',
    unverifiable: 'Cannot be checked',
  };
  const WORTH = {
    lead: sum => `${sum} back, if the lead holds`, saving: sum => `would have saved ${sum}`,
    risk: sum => `${sum} less, but at a risk`,
  };
  const BANDS = {
    R: ['Red', '#f0b3b0'], A: ['Amber', '#fadfb0'], G: ['Green', '#cfe8d4'], B: ['Black', '#b5b5b5'],
    Y: ['Yellow', '#f7eeab'], S: ['Super red', '#dc9aa3'], '-': ['Outside super red', '#eceff3'],
    '?': ['Band not known', '#ffffff'],
  };
  const [BLUE, NAVY, RED, NO_READING] = ['#2563a8', '#1b3556', '#b3261e', '#b9bec6'];
  const ALONE = Boolean(document.getElementById('data:sites-alone'));
  const TERMS = 'Terms: DUoS is the charge for using the local electricity network. An MPAN is the number of one metered ' +
    'supply. Demand, and the capacity that is agreed for it, are in kVA (kilovolt-amperes). Reactive power, in kVArh, is ' +
    'current that does no work. Red hours are the dearest of the day, and green the cheapest.';
  const SLOTS = 48;
  const DAY = 86400000;

  const named = kind => {
    const fields = FIELDS[kind].split(' ');
    return row => {
      const object = {};
      fields.forEach((field, i) => (object[field] = row[i]));
      return object;
    };
  };
  const two = number => String(number).padStart(2, '0');
  const decimal = pence => (pence == null ? null : (pence / 100).toFixed(2));
  const pounds = pence => duos.text(decimal(pence), 'pounds');
  const number = value => duos.text(value, 'number');
  const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
  const kva = value => value?.toFixed(2);
  const isoMonth = month => `${2000 + Math.floor(month / 12)}-${two(((month % 12) + 12) % 12 + 1)}`;
  const monthName = month => duos.text(isoMonth(month), 'date');
  const span = (first, last) => (first === last ? first : `${first} to ${last}`);
  const clock = slot => `${two(slot >> 1)}:${slot % 2 ? '30' : '00'}`;
  const weekday = iso => 'Sun Mon Tue Wed Thu Fri Sat'.split(' ')[new Date(iso).getUTCDay()];
  const dayName = iso => `${weekday(iso)} ${duos.text(iso, 'date')}`;
  const address = site => '#site/' + encodeURIComponent(site.mpan);
  const nameOf = site => site.names[0] ?? site.mpan;
  const note = (...words) => el('p', {class: 'note'}, ...words);
  const command = mpan => el('code', {}, `duos site ${/^[\w-]+$/.test(mpan) ? mpan : 'MPAN'}`);
  const choice = (label, options, onchange) => {
    const select = el('select', {name: label.toLowerCase(), onchange: () => onchange(select.value)},
      options.map(([value, text]) => new Option(text, value)));
    return el('label', {class: 'choice'}, label + ' ', select);
  };

  // The data

  const load = duos.once(async () => {
    const [index, contents] = await Promise.all([duos.data('sites'), duos.data('sites-contents')]);
    const sites = index.sites.map(named('sites'));
    sites.forEach((site, place) => {
      site.place = place;
      site.tagged = site.tags.flatMap((values, tag) => values.map(value => `${index.tags[tag]}: ${value}`));
    });
    return {...index, ...contents, sites, byMpan: new Map(sites.map(site => [site.mpan, site]))};
  });

  /** How many years before the latest a month is. */
  const ageOf = (data, month) => Math.floor(Math.max(data.lastMonth - month, 0) / 12);
  const holds = (data, part, month) => ageOf(data, month) < (data.lacking[part] ?? Infinity);

  /** Gives the bare rows of a part for any site, from the shards of some ages and places, cut to a width. */
  async function shards(data, part, wanted, width) {
    const found = data.blocks.map(name => name.split('-')).filter(([, kind]) => kind === part)
      .map(([, , age, shard]) => [Number(age), Number(shard)]).filter(([age, shard]) => wanted(age, shard))
      .sort((a, b) => b[0] - a[0]);
    const byShard = [];
    (await Promise.all(found.map(([age, shard]) => duos.data(`sites-${part}-${age}-${shard}`))))
      .forEach((block, i) => (byShard[found[i][1]] ??= []).push(block));
    return site => (byShard[Math.floor(site.place / data.shard)] ?? []).flatMap(block => {
      const place = site.place % data.shard;
      let end = 0;
      block.starts ??= block.counts.map(count => (end += count) - count);
      const rows = [];
      for (let i = 0; i < block.counts[place]; i++) {
        rows.push(block.columns.slice(0, width).map(column => column[block.starts[place] + i]));
      }
      return rows;
    });
  }

  /** All that the page has of a site. A featured site's own block has what the others lack. */
  async function details(data, site) {
    const own = await duos.data('site-' + site.place);
    const all = {years: own?.years, lacking: own ? {} : data.lacking};
    await Promise.all(Object.keys(FIELDS).filter(part => part !== 'sites').map(async part => {
      const rows = own?.[part] ??
        (await shards(data, part, (_, shard) => shard === Math.floor(site.place / data.shard)))(site);
      all[part] = rows.map(named(part));
    }));
    for (const bill of all.bills) {
      bill.billed = bill.beyondCharges + (all.months.find(row => row.month === bill.month)?.charges ?? 0);
    }
    all.findings.forEach((row, i) => (row.evidence = all.evidence[i]?.text ?? ''));
    return all;
  }

  /** What was left out to keep the file small, in words. */
  function leftOut(data, lacking) {
    const dated = (part, words) => part in lacking &&
      (lacking[part] ? `${words} before ${monthName(data.lastMonth - 12 * lacking[part] + 1)}` : words);
    const parts = [
      'lines' in lacking && 'the charge lines', 'differences' in lacking && 'the bill lines that differ',
      'evidence' in lacking && 'the evidence for findings', dated('months', 'the months'), dated('bills', 'the bills and invoice numbers'),
      'problems' in lacking && 'the problems', 'findings' in lacking && 'the findings',
      'claims' in lacking && 'the claims', 'terms' in lacking && 'the register’s rows',
    ].filter(Boolean);
    return new Intl.ListFormat('en-GB').format(parts);
  }

  /** A table of objects. A column is [title, format, value, more], and an `optional` one is shown only if it is used. */
  function table(parent, title, objects, columns, options) {
    const used = columns.filter(([, , value, more]) => !more?.optional || objects.some(each => {
      const cell = value(each);
      return Array.isArray(cell) ? cell.length : cell && Number(cell) !== 0;
    }));
    return duos.table(parent, used.map(([heading, format, , more]) => ({title: heading, format, ...more})),
      objects.map(each => used.map(([, , value]) => value(each))), {title, ...options});
  }
  const money = (title, field, more) => [title, 'pounds', row => decimal(row[field]), {summed: true, ...more}];
  const tally = (title, field, more) => [title, 'number', row => row[field], {summed: true, optional: true, ...more}];
  const monthColumn = ['Month', 'date', row => isoMonth(row.month)];

  // The list

  async function inMonth(data, month) {
    const [months, bills] = await Promise.all(
      ['months', 'bills'].map(part => shards(data, part, age => age === ageOf(data, month))));
    const [asMonth, asBill] = [named('months'), named('bills')];
    return data.sites.flatMap(site => {
      const [own, bill] = [months, bills].map(rows => rows(site).find(row => row[0] === month));
      if (!own && !bill) return [];
      const {charges, kwh, peak, missing, suppliers} = asMonth(own ?? []);
      return {
        ...site, charges, kwh, peak, missing, overbilled: asBill(bill ?? []).overbilled,
        suppliers: suppliers?.length ? suppliers : site.suppliers, claims: null, findings: 0,
      };
    });
  }

  async function list(view) {
    const data = await load();
    const featured = data.blocks.filter(name => name.startsWith('site-')).length;
    const lacking = leftOut(data, data.lacking);
    const months = data.months.filter(month => holds(data, 'months', month) && holds(data, 'bills', month));
    const holder = el('div');
    const picker = choice('Month', [['', 'All months'], ...months.map(month => [isoMonth(month), monthName(month)])],
      value => {
        duos.remember({month: value});
        draw();
      });
    const wanted = () => months.find(month => isoMonth(month) === duos.setting('month'));
    let shown;

    async function draw() {
      const month = (shown = wanted());
      picker.lastChild.value = month === undefined ? '' : isoMonth(month);
      const sites = month === undefined ? [...data.sites] : await inMonth(data, month);
      if (month !== shown) return;
      sites.sort((a, b) => (b.charges ?? 0) - (a.charges ?? 0) || (b.overbilled ?? 0) - (a.overbilled ?? 0));
      const charged = sites.some(site => site.charges != null);
      holder.replaceChildren();
      await table(holder, 'All sites', sites, [
        ['Site', 'text', nameOf, {href: row => '#site/' + encodeURIComponent(row[1])}],
        ['MPAN', 'code', site => site.mpan],
        ...(charged ? [money('Charges', 'charges', {amount: true})] : []),
        money('Overbilled', 'overbilled', {optional: true}),
        money('Claims', 'claims', {optional: true}),
        tally('Leads and savings', 'findings'),
        tally('kWh', 'kwh', {summed: false}),
        month === undefined ? tally('Problems', 'problems') : tally('Half hours missing', 'missing'),
        ['Supplier', 'text', site => site.suppliers],
        ['Area', 'text', site => site.areas],
        ['Tags', 'text', site => site.tagged, {optional: true}],
      ], {
        note: (month === undefined ? 'The figures are for all months' : `The figures are for ${monthName(month)}`) +
          ', before VAT. Claims are refunds. A site that changed its supplier or tag is listed whole under each.' +
          (duos.hasView('aggregated-billing') ? ' Aggregated billing belongs to no site, and is not in the total.' : ''),
      });
    }

    view.append(
      el('p', {class: 'lead'}, `${counted(data.sites.length, 'MPAN')}. Choose one to see all that is known about it.`),
      ...(featured < data.sites.length ? [el('p', {class: 'note left-out'},
        `To keep this file small, ${counted(featured, 'site')} ${featured === 1 ? 'has' : 'have'} half-hourly pictures: ` +
        `those with findings, and then the largest. ${lacking && `The others are also without ${lacking}. `}`,
        command('MPAN'), ' writes the whole page of any site.')] : []),
      ...(months.length > 1 ? [picker] : []), holder);
    holder.addEventListener('address', () => wanted() === shown || draw(), true);
    await draw();
  }

  // The pictures

  const figure = (parent, title, words) =>
    parent.appendChild(el('figure', {}, el('h3', {}, title), note(words)));
  const legend = entries => el('div', {class: 'legend'}, entries.map(([name, colour]) => {
    const swatch = el('i');
    swatch.style.background = colour;
    return el('span', {}, swatch, name);
  }));
  const GRID = {left: 4, right: 12, top: 12, bottom: 4, containLabel: true};
  const valueAxis = {type: 'value', axisLabel: {formatter: value => number(value)}};

  /** An axis of days, labelled at the start of each month, or of fewer where they would crowd. */
  function dayAxis(days, parent) {
    const every = Math.ceil((days.length / 30.5) * 62 / Math.max(parent.clientWidth - 50, 200));
    const starts = days.filter(day => day.endsWith('-01')).filter((_, i) => i % every === 0);
    const interval = (_, day) => (days.length > 31 ? starts.includes(day) : day.slice(8) % 7 === 1);
    const formatter = day => (days.length > 31 ? duos.text(day.slice(0, 7), 'date') : duos.text(day, 'date').slice(0, -5));
    return {type: 'category', data: days, axisTick: {interval}, axisLabel: {interval, formatter, align: 'left'}};
  }

  /** The readings of a day that start at a clock half hour: none or two when the clocks change. */
  function readingsAt(periods, slot) {
    const shift = periods.length - SLOTS;
    if (slot < 2 || !shift) return [periods[slot]];
    if (slot >= 4) return [periods[slot + shift]];
    return shift < 0 ? [] : [periods[slot], periods[slot + 2]];
  }

  function heatMap(parent, year, days, energy) {
    const places = Math.max(0, 3 - Math.round(Math.log10(year.stepWh)));
    const kwh = steps => (steps * year.stepWh / 1000).toFixed(places);
    const at = index => {
      const periods = year.energy[Math.floor(index / SLOTS)];
      return periods.length ? readingsAt(periods, index % SLOTS) : [-1];
    };
    const describe = index => {
      const values = at(index).map(steps => (steps < 0 ? 'no reading' : `${number(kwh(steps))} kWh`));
      return `${dayName(days[Math.floor(index / SLOTS)])}, ${clock(index % SLOTS)}: ` +
        (values.join(' in BST, and in GMT ') || 'the clocks went forward');
    };
    let most = 0;
    const cells = Array.from({length: days.length * SLOTS}, (_, index) => {
      const values = at(index);
      const steps = Math.max(-1, ...values);
      const value = [Math.floor(index / SLOTS), index % SLOTS, Number(kwh(Math.max(steps, 0)))];
      most = Math.max(most, value[2]);
      return steps < 0 ? {value, itemStyle: {color: values.length ? NO_READING : '#fff'}} : value;
    });
    const holder = figure(parent, 'Every half hour',
      `${energy} to the nearest ${number(kwh(1))} kWh, by day and UK clock time. Grey is a half hour with no reading.`);
    duos.chart(holder, {
      grid: {...GRID, top: 34},
      tooltip: {formatter: ({dataIndex}) => describe(dataIndex)},
      xAxis: dayAxis(days, parent),
      yAxis: {
        type: 'category', inverse: true, data: Array.from({length: SLOTS}, (_, slot) => clock(slot)),
        axisLabel: {interval: 5}, axisTick: {show: false},
      },
      visualMap: {
        min: 0, max: most || 1, orient: 'horizontal', right: 4, top: 0, itemWidth: 12, hoverLink: false,
        text: [`${number(most || 1)} kWh`, '0'], inRange: {color: ['#fffbe0', '#fdc96b', '#ee7a34', '#b3261e', '#4a0d2e']},
      },
      series: {type: 'heatmap', data: cells, progressive: 0, emphasis: {disabled: true}},
    }, {title: 'Heat map of every half hour', height: 360, describe, step: SLOTS});
  }

  function averageDay(parent, year, energy) {
    const holder = figure(parent, 'An average day',
      `${energy} in kWh in each half hour, over the time bands that set its price. Days with other bands are averaged apart.`);
    const plot = el('div');
    const label = ([weekend, , count, months]) => {
      const runs = months.reduce((all, month) =>
        (all.at(-1)?.[1] === month - 1 ? (all.at(-1)[1] = month) : all.push([month, month]), all), []);
      return `${weekend ? 'Weekends' : 'Weekdays'}, ` +
        `${runs.map(run => span(...run.map(monthName))).join(' and ')} (${counted(count, 'day')})`;
    };
    const draw = kind => {
      const [, letters, , , means] = year.averages[kind];
      const band = slot => BANDS[letters[slot]]?.[0] ?? '';
      const times = means.map((_, slot) => clock(slot));
      const describe = slot => [times[slot], band(slot).toLowerCase()].filter(Boolean).join(', ') + ': ' +
        (means[slot] == null ? 'no reading' : `${number(means[slot].toFixed(3))} kWh`);
      duos.disposeCharts(plot);
      plot.replaceChildren(letters ? legend(Object.keys(BANDS).filter(key => letters.includes(key)).map(key => BANDS[key]))
        : note('No time bands apply on these days.'));
      duos.chart(plot, {
        grid: GRID,
        tooltip: {trigger: 'axis', formatter: ([{dataIndex}]) => describe(dataIndex)},
        xAxis: {type: 'category', data: times, axisLabel: {interval: parent.clientWidth < 600 ? 7 : 3}},
        yAxis: [{...valueAxis, splitLine: {show: !letters}}, {type: 'value', max: 1, show: false}],
        series: [
          {type: 'line', data: means, color: NAVY, symbolSize: 4, z: 3},
          {
            type: 'bar', yAxisIndex: 1, barWidth: '102%', silent: true, emphasis: {disabled: true},
            data: [...letters].map(letter => ({value: 1, itemStyle: {color: BANDS[letter][1]}})),
          },
        ],
      }, {
        title: 'An average day', height: 260, describe,
        values: {
          columns: [{title: 'Half hour'}, {title: 'Band'}, {title: 'Average kWh', format: 'number', amount: true}],
          rows: means.map((mean, slot) => [times[slot], band(slot), mean?.toFixed(3)]),
        },
      });
    };
    if (year.averages.length > 1) holder.append(choice('Days', year.averages.map((kind, i) => [i, label(kind)]), draw));
    else holder.append(note(label(year.averages[0])));
    holder.append(plot);
    draw(0);
  }

  function demand(parent, year, days) {
    if (year.peakDay < 0) {
      figure(parent, 'Demand against capacity', 'There is no demand on any day that is charged.');
      return;
    }
    const describe = index => {
      const [peak, slot, capacity] = year.demand[index];
      return `${dayName(days[index])}: ${peak == null ? 'no demand measured' : `${number(kva(peak))} kVA at ${clock(slot)}`}` +
        (capacity == null ? '' : `, capacity ${number(capacity)} kVA`);
    };
    const [peak, slot, capacity] = year.demand[year.peakDay];
    const against = capacity == null ? 'The register gives no capacity for that day.'
      : `That is ${number(kva(Math.abs(peak - capacity)))} kVA ${peak > capacity ? 'over' : 'under'} ` +
        `the agreed capacity of ${number(capacity)} kVA.`;
    const together = year.together.length < 2 ? []
      : duos.linked(` It is the demand of the MPANs that are charged together: ${year.together.join(', ')}.`, '');
    const holder = figure(parent, 'Demand against capacity', [
      `Each day’s highest half hour, in kVA. The peak was ${number(kva(peak))} kVA on ${dayName(days[year.peakDay])} ` +
      `at ${clock(slot)}. ${against}`, ...together]);
    const isOver = ([value, , limit]) => limit != null && value > limit;
    holder.append(legend([
      ['Demand', BLUE], ...(year.demand.some(isOver) ? [['Over the capacity', RED]] : []),
      ...(year.demand.some(day => day[2] != null) ? [['Agreed capacity', '#000']] : [])]));
    const side = year.peakDay / days.length;
    duos.chart(holder, {
      grid: {...GRID, top: 30},
      tooltip: {trigger: 'axis', formatter: ([{dataIndex}]) => describe(dataIndex)},
      xAxis: dayAxis(days, parent),
      yAxis: valueAxis,
      series: [
        {
          type: 'bar', barWidth: days.length > 100 ? '100%' : '70%', color: BLUE,
          data: year.demand.map(day => (isOver(day) ? {value: day[0], itemStyle: {color: RED}} : day[0])),
          markPoint: {
            silent: true, symbol: 'circle', symbolSize: 9, itemStyle: {color: '#fff', borderColor: '#000', borderWidth: 2},
            data: [{coord: [year.peakDay, peak]}],
            label: {
              position: 'top', color: '#000', fontWeight: 'bold', backgroundColor: '#fff', padding: [2, 4],
              align: side < 0.2 ? 'left' : side > 0.8 ? 'right' : 'center', formatter: () => `Peak ${number(kva(peak))} kVA`,
            },
          },
        },
        {type: 'line', step: 'middle', symbol: 'none', color: '#000', lineStyle: {width: 1.5}, data: year.demand.map(day => day[2])},
      ],
    }, {
      title: 'Demand against capacity', height: 280, describe,
      values: {
        columns: [{title: 'Day', format: 'date'}, {title: 'Demand kVA', format: 'number', amount: true}, {title: 'At'},
          {title: 'Capacity kVA', format: 'number'}],
        rows: year.demand.map(([value, at, limit], i) => [days[i], kva(value), at == null ? '' : clock(at), limit]),
      },
    });
  }

  function pictures(view, site, years) {
    const holder = view.appendChild(el('div', {class: 'pictures'}));
    if (!years?.length) {
      holder.append(el('h3', {}, 'Half-hourly pictures'), years ? note('It has no readings in these months.')
        : note('This file has no room for them. In the portfolio’s folder, ', command(site.mpan), ' writes this page with them.'));
      return;
    }
    const daysOf = year => year.energy.map((_, i) => new Date(Date.parse(year.from) + i * DAY).toISOString().slice(0, 10));
    const plots = el('div', {class: 'pictures'});
    const draw = age => {
      const year = years[age];
      const energy = year.directions.length > 1 ? 'Energy imported or exported, as each day’s tariff has it,'
        : `Energy ${year.directions[0]}ed`;
      duos.disposeCharts(plots);
      plots.replaceChildren();
      heatMap(plots, year, daysOf(year), energy);
      averageDay(plots, year, energy);
      demand(plots, year, daysOf(year));
    };
    const label = year => span(...[0, -1].map(end => duos.text(daysOf(year).at(end).slice(0, 7), 'date')));
    if (years.length > 1) holder.append(choice('Year', years.map((year, age) => [age, label(year)]), draw));
    holder.append(plots);
    draw(0);
  }

  // One site

  function heading(site, own) {
    const facts = [
      ['MPAN', site.mpan], ['Earlier names', site.names.slice(1)], ['Supplier', site.suppliers], ['Area', site.areas],
      ['Tariff', site.tariff], ['Tags', site.tagged.join('\n')],
    ].filter(([, value]) => value.length);
    const figures = [
      site.charges != null && ['Charges before VAT', pounds(site.charges)],
      site.kwh != null && ['Energy', `${number(site.kwh)} kWh`],
      site.peak != null && ['Peak demand', `${number(kva(site.peak))} kVA`],
      site.overbilled != null && ['Overbilled', pounds(site.overbilled), site.overbilled > 0 && 'bad'],
      site.claims != null && (site.claims < 0 ? ['Extra to pay on claims', pounds(-site.claims), 'bad']
        : ['Refund from claims', pounds(site.claims), site.claims > 0 && 'good']),
    ].filter(Boolean);
    const incomplete = own.problems.some(problem => problem.severity === 'Error') || site.missing > 0;
    return [
      el('dl', {}, facts.flatMap(([label, value]) => [el('dt', {}, label), el('dd', {}, duos.text(value))])),
      el('div', {class: 'figures'}, figures.map(([label, value, tone]) =>
        el('div', {}, el('span', {class: 'label'}, label), el('strong', {class: tone}, value)))),
      ...(incomplete ? [el('p', {class: 'notice incomplete'}, el('b', {}, 'Incomplete'), el('span', {},
        (site.missing ? `${counted(site.missing, 'half hour')} had no reading. ` : 'Something was left out of its figures. ') +
        'Data gaps and problems are listed below.'))] : []),
    ];
  }

  const finding = row => el('div', {class: 'finding'},
    el('h4', {}, `${row.title}: ${row.value < 0 ? `${pounds(-row.value)} more to pay` : WORTH[row.status](pounds(row.value))}`),
    el('p', {}, duos.linked(row.evidence, '')),
    note(`${row.days}, on ${row.quality.toLowerCase()} readings. ${row.deadline ? `Ask by ${row.deadline}. ` : ''}${row.check}`));

  const peakTime = ({month, peakAt}) => peakAt != null &&
    `${dayName(`${isoMonth(month)}-${two(Math.floor(peakAt / SLOTS) + 1)}`)}, ${clock(peakAt % SLOTS)}` || '';

  async function tables(view, data, site, own) {
    const some = (title, rows, columns, options) => rows.length && table(view, title, rows, columns, options);
    const day = field => row => `${isoMonth(row.month)}-${two(row[field])}`;
    const places = (value, least) => (Number(value.toFixed(least)) === value ? value.toFixed(least) : value);
    await some('Months', own.months, [
      monthColumn, money('Charges', 'charges'), ['kWh', 'number', row => row.kwh],
      ['Peak kVA', 'number', row => kva(row.peak), {optional: true}], ['Peak at', 'code', peakTime, {optional: true}],
      ['Capacity kVA', 'number', row => row.capacity, {optional: true}],
      ['Exceeded by kVA', 'number', row => kva(row.exceeded || null), {optional: true}],
      ['Supplier', 'text', row => row.suppliers], ['Readings', 'text', row => row.quality],
    ], {limit: 72});
    await some('Bills', own.bills, [
      monthColumn, ['Invoices', 'text', row => (row.invoices.length || !row.noInvoice ? row.invoices : 'No invoice')],
      money('Billed', 'billed'), ['Calculated', 'pounds', row => decimal(row.billed - row.difference), {summed: true}],
      money('Overbilled', 'overbilled', {amount: true}), money('Underbilled', 'underbilled', {optional: true}),
      money('Cannot be checked', 'unverifiable', {optional: true}),
    ], {limit: 72});
    await some('Bill lines that differ', own.differences, [
      monthColumn, ['Charge', 'text', row => row.element], ['Invoices', 'text', row => row.invoices, {optional: true}],
      money('Billed', 'billed'), money('Calculated', 'calculated'),
      ['Difference', 'pounds', row => decimal(row.billed - row.calculated), {summed: true}],
      ['Verdict', 'text', row => VERDICTS[row.status]], ['Why', 'text', row => row.explanation],
    ], {limit: 12});
    await some('Claims', own.claims, [
      ['Claim', 'text', row => row.claim], ['Months', 'text', row => span(monthName(row.first), monthName(row.last))],
      money('Refund', 'refund', {amount: true}), money('Too old to claim', 'timeBarred', {optional: true}),
      ['Readings', 'text', row => row.quality],
    ], {note: 'This MPAN’s part of each claim. A negative refund is more to pay.'});
    const gaps = own.months.filter(row => row.missing || row.estimated || row.noReactive || row.suspect);
    if (own.months.length && !gaps.length) {
      view.append(el('div', {}, el('h3', {}, 'Data gaps'), note('None: every half hour of these months has an actual reading.')));
    }
    await some('Data gaps', gaps, [
      monthColumn, tally('Missing', 'missing', {optional: false, amount: true}), tally('Estimated', 'estimated'),
      tally('Without reactive', 'noReactive'),
      ['Looks wrong', 'text', row => row.suspect.split(' ').filter(Boolean).map(key => SUSPECT[key] ?? key), {optional: true}],
    ], {note: 'Counts of half hours.'});
    await some('Problems', own.problems, [
      ['Problem', 'text', row => row.message], ['Days', 'text', row => row.days, {optional: true}],
      ['Severity', 'text', row => row.severity], ['Code', 'code', row => row.code],
      ['Place', 'text', row => row.file && row.file + (row.line ? ` line ${row.line}` : ''), {optional: true}],
    ]);
    if (site.problems > own.problems.length) {
      view.append(note(`It has ${counted(site.problems, 'problem')} in all, which problems.csv lists.`));
    }
    const shared = [['Supplier', 'text', row => row.supplier], ['Tariff', 'text', row => row.tariff]];
    const varies = ([, , value]) => new Set(own.lines.map(value)).size !== 1;
    const alike = shared.filter(each => !varies(each)).map(([title, , value]) => `${title} on every line: ${value(own.lines[0])}.`);
    await some('Charge lines', own.lines, [
      ['Charge', 'text', row => row.element], ['From', 'date', day('from')], ['To', 'date', day('to')],
      ['Quantity', 'number', row => places(row.quantity, row.days == null ? 3 : 0)], ['Unit', 'text', row => data.units[row.element]],
      ['Days', 'number', row => row.days], ['Rate, pence', 'number', row => places(row.rate, row.days == null ? 3 : 2)],
      money('Amount', 'amount'), ['Readings', 'text', row => row.quality],
      ['Rates', 'text', row => row.basis, {optional: true}],
      ...shared.filter(varies),
    ], {limit: 14, note: alike.join(' ')});
    await some('In the register', own.terms, [
      ['From', 'date', row => row.from], ['To', 'date', row => row.to, {optional: true}],
      ['Supplier', 'text', row => row.supplier], ['Tariff code (LLFC)', 'code', row => row.llfc, {optional: true}],
      ['Import capacity kVA', 'number', row => row.mic, {optional: true}],
      ['Export capacity kVA', 'number', row => row.mec, {optional: true}],
      ['Connection', 'text', row => row.connection, {optional: true}], ['Arrangement', 'text', row => row.arrangement],
    ]);
  }

  async function one(view, mpan) {
    const data = await load();
    const site = data.byMpan.get(mpan) ?? (ALONE && !mpan ? data.sites[0] : null);
    view.classList.add('site');
    if (!site) {
      view.append(el('h2', {}, 'No such site'), el('p', {}, `This page has no MPAN “${mpan}”. `,
        ...(ALONE ? [command(mpan), ' writes its page.'] : [el('a', {href: '#sites'}, 'See all sites'), '.'])));
      return;
    }
    const own = await details(data, site);
    const lacking = leftOut(data, own.lacking);
    view.parentElement.classList.add('alone');
    if (ALONE) view.append(...[...document.querySelectorAll('#overview .notice')].map(each => each.cloneNode(true)));
    else view.append(el('h2', {}, nameOf(site)));
    view.append(...heading(site, own));
    if (ALONE) view.append(note(TERMS));
    if (lacking) {
      view.append(note(`To keep this file small, it leaves out ${lacking}. The totals above are whole. `,
        command(site.mpan), ' writes this page in full.'));
    }
    if (own.findings.length) {
      view.append(el('div', {}, el('h3', {}, 'Findings'),
        own.findings.length + own.claims.length > 1 && note('These may overlap each other or a claim, so do not add them up.'),
        own.findings.map(finding)));
    }
    pictures(view, site, own.years);
    if (!ALONE && own.years?.length && own.months.length > 12) {
      view.lastChild.append(note(command(site.mpan), ' also draws its earlier years.'));
    }
    await tables(view, data, site, own);
  }

  if (ALONE) {
    duos.view('site', 'Site', one);
    duos.home('site');
  } else {
    duos.view('sites', 'Sites', list);
    duos.view('site', null, one);
    duos.siteFacts(async () => new Map((await load()).sites.map(site =>
      [site.mpan, {supplier: site.suppliers, area: site.areas, tag: site.tagged}])));
    duos.searchable(async () => {
      const data = await load();
      const bills = await shards(data, 'bills', () => true, 2);
      return data.sites.map(site => ({
        label: nameOf(site),
        detail: [site.mpan, ...site.suppliers.slice(0, 1)].join(' · '),
        href: address(site),
        words: [...site.names.slice(1), ...new Set(bills(site).flatMap(([, invoices]) => invoices))].join(' '),
      }));
    });
  }
}
