@import java.util.List
@param Page page
@param List<Block> blocks
@param boolean folded
<div class="blocks">
@for(Block block : blocks)
  @if(block instanceof Block.Heading heading)
    <h3 class="heading">${heading.text()}</h3>
  @elseif(block instanceof Block.Paragraph paragraph)
    <div><p class="${paragraph.isAside() ? "note" : null}">${paragraph.text()}</p></div>
  @elseif(block instanceof Block.Facts facts)
    <div>
      @if(!facts.title().isEmpty())
        <h3>${facts.title()}</h3>
      @endif
      <dl>
        @for(var fact : facts.entries())
          <dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd>
        @endfor
      </dl>
    </div>
  @elseif(block instanceof Block.Links links)
    <div>
      @if(!links.title().isEmpty())
        <h3>${links.title()}</h3>
      @endif
      <dl>
        @for(Block.Link link : links.links())
          <dt><a href="${link.href()}">${link.file()}</a></dt><dd>${link.description()}</dd>
        @endfor
      </dl>
    </div>
  @elseif(block instanceof ReportTable<?> table)
    @template.table(page, page.table(table, folded))
  @elseif(block instanceof Chart chart)
    @template.chart(page, chart, page.series(chart, folded))
  @endif
@endfor
</div>
