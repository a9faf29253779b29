@import uk.duos.report.page.PageData
@import uk.duos.report.text.Words
@param Page page
<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
$unsafe{page.assets().policy()}
<title>${page.report().title()}</title>
$unsafe{page.assets().styles()}
</head>
<body>
<header>
  <h1>${page.report().title()}</h1>
  <p>${page.report().subtitle()}</p>
  @if(page.hasOverview() && page.isInteractive() && !page.firstNotices().isEmpty())
    <p class="flag"><b>${Words.name(page.firstNotices().get(0).level())}.</b> The overview says why${page.actions().isPresent() ? ", under the list of actions" : ""}.</p>
  @endif
</header>
<nav aria-label="Chapters"><ul>
@if(page.hasOverview())
  <li><a href="#overview">Overview</a></li>
@endif
@if(page.hasMenu())
  @for(Chapter chapter : page.chapters())
    <li><a href="#${page.anchor(chapter)}">${chapter.title()}</a></li>
  @endfor
@endif
</ul></nav>
<main>
@if(page.hasOverview())
  @template.overview(page)
@else
  @for(Notice notice : page.report().notices())
    @template.notice(notice)
  @endfor
@endif
@for(Chapter chapter : page.chapters())
  <section id="${page.anchor(chapter)}">
    @if(page.hasOverview() && page.isInteractive())
      @for(Notice notice : chapter.notices())
        <div class="again">@template.notice(notice)</div>
      @endfor
    @endif
    @template.chapter(page, chapter)
  </section>
@endfor
</main>
@for(PageData data : page.data())
  $unsafe{data.html()}
@endfor
$unsafe{page.assets().scripts()}
</body>
</html>
