@param Page page
<section id="overview">
@if(page.since().isPresent())
  <p class="since"><a href="#${page.anchor(page.since().get())}">${page.since().get().title()}</a>. ${page.since().get().lead()}</p>
@endif
@if(page.actions().isPresent())
  <div class="actions">
    @template.chapter(page, page.actions().get())
  </div>
@endif
<h2>Summary</h2>
@for(Notice notice : page.firstNotices())
  @template.notice(notice)
@endfor
<div class="cards">
  @for(Chapter chapter : page.cards())
    !{Figure figure = chapter.figures().get(0);}
    <a class="card" href="#${page.anchor(chapter)}">
      <span class="label">${figure.label()}</span>
      <strong class="${Page.css(figure.tone())}">${figure.text()}</strong>
      <span>${chapter.lead()}</span>
      <span class="more">${chapter.title()} →</span>
    </a>
  @endfor
</div>
@for(Notice notice : page.laterNotices())
  @template.notice(notice)
@endfor
@if(page.workbook().isPresent())
  <p class="note">The tables are also in the workbook, <a href="${page.workbook().get().href()}">${page.workbook().get().file()}</a>.</p>
@endif
</section>
