@param Page page
@param Page.Table table
!{ShownRows grid = table.shown();}
!{var roles = grid.roles();}
<div class="table" data-rows="${table.data()}">
@if(!grid.table().title().isEmpty())
  <h3>${grid.table().title()}</h3>
@endif
@if(!grid.table().note().isEmpty())
  <p class="note">${grid.table().note()}</p>
@endif
@if(grid.rows().isEmpty())
  <p class="note">None.</p>
@else
  <div class="scroll"><table class="${grid.css()}">
  <thead><tr>
  @for(ReportColumn<?> column : grid.table().columns())
    <th scope="col" class="${column.format().isNumeric() ? "n" : "w"}">${column.heading()}</th>
  @endfor
  </tr></thead>
  <tbody>
  @for(ShownRows.Row row : grid.rows())
    @template.row(grid, roles, row)
    @if(!row.working().isEmpty())
      <tr class="working"><td colspan="${row.cells().size()}"><div class="fold" hidden="until-found">
      @template.blocks(page, row.working(), true)
      </div></td></tr>
    @endif
  @endfor
  @for(ShownRows.Row row : grid.totals())
    @template.row(grid, roles, row)
  @endfor
  </tbody>
  </table></div>
  @if(!grid.cut().isEmpty())
    !{Block.Link rest = page.rest(grid.table());}
    <p class="note cut">${grid.cut()}@if(rest != null) See <a href="${rest.href()}">${rest.file()}</a> for the rest.@endif</p>
  @endif
@endif
</div>
