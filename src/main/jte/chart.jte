@param Page page
@param Chart chart
@param String series
<figure class="${chart instanceof Chart.Bars ? "bars" : null}" data-series="${series}">
<div class="picture">
<h3>${chart.title()}</h3>
@if(!ChartValues.legend(chart).isEmpty())
  <div class="legend">
    @for(var key : ChartValues.legend(chart))
      <span><i style="background:${key.getValue().hex()}"></i>${key.getKey()}</span>
    @endfor
  </div>
@endif
@if(chart instanceof Chart.Columns columns)
  <div class="plot">@template.drawing(UprightLayout.of(columns))</div>
@elseif(chart instanceof Chart.Waterfall waterfall)
  <div class="plot waterfall">@template.drawing(UprightLayout.of(waterfall))</div>
@elseif(chart instanceof Chart.Bars bars)
  @for(RowLayout.Line line : RowLayout.of(bars))
    <div class="bar"><span>${line.label()}</span> <b>${line.amount()}</b>@template.drawing(line.drawing())</div>
  @endfor
@elseif(chart instanceof Chart.HeatMap map)
  <div class="heat">
    @for(RowLayout.Line line : RowLayout.of(map))
      <span>${line.label()}</span>@template.drawing(line.drawing())
    @endfor
  </div>
@endif
</div>
!{var values = ChartValues.blocks(chart);}
@if(chart instanceof Chart.Waterfall)
  <div class="steps">@template.blocks(page, values, true)</div>
@endif
@if(!values.isEmpty() && page.isInteractive())
  <details class="values"><summary>Values</summary>@template.blocks(page, values, true)</details>
@endif
</figure>
