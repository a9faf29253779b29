@param Page page
<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${page.report().title()}</title>
@template.style()
</head>
<body>
<header>
  <h1>${page.report().title()}</h1>
  <p>${page.report().subtitle()}</p>
  @if(page.hasOverview())
    <nav aria-label="Chapters">
      @for(Chapter chapter : page.report().chapters())
        <a href="#${page.anchor(chapter)}">${chapter.title()}</a>
      @endfor
    </nav>
  @endif
</header>
<main>
@for(Notice notice : page.firstNotices())
  @template.notice(notice)
@endfor
@if(page.hasOverview())
  <div class="overview">
    @for(Chapter chapter : page.cards())
      !{Figure figure = chapter.figures().get(0);}
      <a class="card" href="#${page.anchor(chapter)}">
        <span class="label">${figure.label()}</span>
        <strong class="${Page.css(figure.tone())}">${figure.text()}</strong>
        <span>${chapter.lead()}</span>
      </a>
    @endfor
  </div>
@endif
@for(Notice notice : page.laterNotices())
  @template.notice(notice)
@endfor
@for(Chapter chapter : page.report().chapters())
  <section id="${page.anchor(chapter)}">
    <h2>${chapter.title()}</h2>
    @if(!chapter.lead().isEmpty() && !page.hasCard(chapter))
      <p class="lead">${chapter.lead()}</p>
    @endif
    @if(!chapter.figures().isEmpty())
      <div class="figures">
        @for(Figure figure : chapter.figures())
          <div>
            <span class="label">${figure.label()}</span>
            <strong class="${Page.css(figure.tone())}">${figure.text()}</strong>
            <small>${figure.note()}</small>
          </div>
        @endfor
      </div>
    @endif
    @template.blocks(page, chapter.blocks(Chapter.View.HTML))
  </section>
@endfor
</main>
</body>
</html>
