// Charts, drawn by ECharts. Their values can be had by pointer, by touch and by the arrow keys.
{
  const {el} = duos;
  const HEIGHT = 300;

  const resizes = new ResizeObserver(changes => requestAnimationFrame(() => {
    for (const {target} of changes) if (target.clientWidth) echarts.getInstanceByDom(target)?.resize();
  }));

  duos.disposeCharts = element => element.querySelectorAll('.chart').forEach(plot => {
    resizes.unobserve(plot);
    echarts.dispose(plot);
  });

  /** The words for one place along a chart: its category, and the value of each series there. */
  function describer(options, series) {
    const spell = options.tooltip?.valueFormatter ?? (value => duos.text(value, 'number'));
    return index => [[options.xAxis].flat()[0]?.data?.[index], ...series.map(each => {
      const value = each.data?.[index]?.value ?? each.data?.[index];
      return value == null ? null : `${each.name ?? ''} ${spell(value)}`;
    })].filter(Boolean).join(', ');
  }

  duos.chart = (parent, options, {title = 'Chart', height = HEIGHT, describe, step = 1, values} = {}) => {
    const series = [options.series].flat();
    const plot = el('div', {class: 'chart', tabindex: 0, role: 'img', 'aria-label': `${title}. Use the arrow keys.`});
    const reading = el('p', {class: 'note reading', role: 'status'});
    plot.style.height = height + 'px';
    parent.append(plot, reading);
    const chart = echarts.init(plot, null, plot.clientWidth ? {} : {width: parent.closest('main')?.clientWidth ?? 600});
    chart.setOption({
      animation: false,
      textStyle: {fontFamily: getComputedStyle(document.body).fontFamily},
      ...options,
      tooltip: {confine: true, textStyle: {lineHeight: 18}, ...options.tooltip, renderMode: 'richText'},
    });
    if (!plot.clientWidth) chart.resize({width: 'auto'});
    resizes.observe(plot);

    const last = series[0].data.length - 1;
    let at = -1;
    plot.addEventListener('keydown', event => {
      const to = {ArrowRight: at + step, ArrowLeft: at - step, ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: last};
      if (!Object.hasOwn(to, event.key)) return;
      event.preventDefault();
      at = at < 0 && event.key !== 'End' ? 0 : Math.max(0, Math.min(last, to[event.key]));
      chart.dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: at});
      reading.textContent = (describe ?? describer(options, series))(at);
    });
    plot.addEventListener('blur', () => chart.isDisposed() || chart.dispatchAction({type: 'hideTip'}));

    if (values) {
      const fold = el('details', {class: 'values'}, el('summary', {}, 'Values'));
      fold.addEventListener('toggle', () => duos.table(fold, values.columns, values.rows, {title}), {once: true});
      parent.append(fold);
    }
    return chart;
  };

  // A chapter's columns are written as SVG, which is kept for printing.
  duos.upgrades.push(async view => {
    for (const figure of view.querySelectorAll('figure[data-series]')) {
      const {format, categories, series} = await duos.data(figure.dataset.series);
      const brief = new Intl.NumberFormat('en-GB',
        {notation: 'compact', maximumSignificantDigits: 4, ...(format === 'pounds' && {style: 'currency', currency: 'GBP'})});
      const holder = el('div', {class: 'drawn'});
      figure.querySelector('.plot').after(holder);
      duos.chart(holder, {
        grid: {left: 8, right: 16, top: 12, bottom: 4, containLabel: true},
        tooltip: {trigger: 'axis', axisPointer: {type: 'shadow'}, valueFormatter: value => duos.text(value, format)},
        xAxis: {type: 'category', data: categories, axisLabel: {lineHeight: 15, formatter: name => name.replace(' to ', ' to\n')}},
        yAxis: {type: 'value', minInterval: format === 'number' ? 1 : 0, axisLabel: {formatter: value => brief.format(value)}},
        series: series.map(({name, colour, values}) =>
          ({type: 'bar', stack: 'all', barMaxWidth: 90, name, color: colour, data: values})),
      }, {title: figure.querySelector('h3').textContent});
    }
  });
}
