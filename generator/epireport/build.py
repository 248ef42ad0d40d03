"""The pipeline: fetch, read, check, measure, forecast, draw, publish."""

from datetime import date

from epireport.cache import Cache
from epireport.charts import engine
from epireport.charts.render import Pictures
from epireport.options import Options
from epireport.progress import stage
from epireport.publish import exports, notices
from epireport.publish.keeper import Keeper
from epireport.publish.output import locked, staged
from epireport.publish.past import recall
from epireport.publish.pdf.pango import require_pango
from epireport.publish.posts.content import load
from epireport.publish.publication import Publication, edition_time
from epireport.publish.site import Site
from epireport.publish.theme import Theme
from epireport.report.compile import compile_report
from epireport.report.gather import gather
from epireport.workers import Workers, default_jobs


def build(options: Options, today: date) -> Publication:
    """Build one edition. The site and the archive change only at the very end, and only if all went well."""
    if options.pdf:
        require_pango()
    store, keeper = (
        Cache(options.cache / "charts"),
        Keeper(None if options.demo else options.archive, options.overwrite),
    )
    with (
        Workers(options.jobs or default_jobs()) as workers,
        locked(options.out, keeper.folder),
        staged(options.out) as draft,
    ):
        warming = engine.warm(store, workers)
        with stage("Reading data") as advance:
            project = gather(options, today, lambda url, done, total: advance(done, total))
        editions = keeper.editions(project.day)

        with stage("Indicators and forecasts") as advance:
            report = compile_report(project, recall(editions, project.day), advance)
        content = load(project, report, editions, store)
        notices.tell([*project.warnings, *report.warnings, *content.warnings], report, strict=options.strict)

        with stage("Drawing charts") as advance:
            others = tuple(each for each in editions if each.date != report.date)
            publication = Publication.of(report, content, edition_time(report.date), others, options.pdf)
            pictures = Pictures(store, workers)
            warming()
            pictures.draw((chart for figure in publication.figures() for chart in figure.charts), advance)

        theme = Theme(None if options.demo else project.config.base / project.config.templates)
        site, data = Site(draft, publication, theme, pictures), exports.data_files(publication)
        with stage("Writing pages") as advance:
            site.write_all(data, advance)
        if options.pdf:
            with stage("Making the PDF") as advance:
                site.write_pdf(advance)
        site.write_stamp()
        keeper.keep(project, publication, data, draft / publication.pdf_path)
    store.prune()
    return publication
