import re

import pytest

from epireport.errors import ReportError

PNG = b"\x89PNG\r\n\x1a\n"


def test_an_image_is_copied_and_addressed_from_the_page(study):
    study.write("images/My map.png", PNG)
    html = study.html('![Cases, $x$ "a"](../images/My%20map.png)')
    ((path, data),) = study.content.files.items()
    assert data == PNG
    assert html == f'<p><img src="../../{path}" alt="Cases, $x$ &quot;a&quot;"></p>'


@pytest.mark.parametrize(
    ("address", "message"),
    [
        ("mpa.png", "no image 'mpa.png'.*Did you mean 'map.png'"),
        ("https://example.org/map.png", "load nothing from elsewhere. Save it in"),
        ("//example.org/map.png", "load nothing from elsewhere"),
        ("../../outside.png", "no image"),
        ("link.png", "no image"),
        ("text.png", "does not hold an image"),
        ("active.svg", "has scripts"),
    ],
)
def test_only_real_images_inside_the_content_folder_are_shown(study, address, message):
    study.write("analysis/map.png", PNG)
    study.write("analysis/text.png", "not a picture")
    study.write("analysis/active.svg", '<svg onload="go()"/>')
    (study.folder / "outside.png").write_bytes(PNG)
    (study.folder / "content/analysis/link.png").symlink_to(study.folder / "outside.png")
    with pytest.raises(ReportError, match=f"note.md, line 3: .*{message}"):
        study.post(f"Text\n\n![A map]({address})")


def test_links_work_from_disk_and_under_any_base_path(study):
    study.write("analysis/2021-04-01-old.md", "## Part")
    links = ["/europe/ES/", "/methods/#variants", "2021-04-01-old.md#part", "/", "https://example.org/$a$?b=1&c=2"]
    assert re.findall(r'href="(.*?)"', study.html(" ".join(f"[x]({link})" for link in links))) == [
        "../../europe/es/index.html",
        "../../methods/index.html#methods-variants",
        "../../analysis/2021-04-01-old/index.html#post-2021-04-01-old-part",
        "../../index.html",
        "https://example.org/$a$?b=1&amp;c=2",
    ]


def test_a_linked_file_is_copied(study):
    study.write("analysis/beds.csv", "a,b")
    study.post("[The data](beds.csv)")
    assert list(study.content.files.values()) == [b"a,b"]


@pytest.mark.parametrize("address", ["www.example.org", "absent.csv", "2021-01-01-absent.md"])
def test_a_link_that_leads_nowhere_is_refused(study, address):
    with pytest.raises(ReportError, match=f"line 1: .*'{address}'"):
        study.post(f"[x]({address})")


def test_a_link_to_a_page_that_the_site_lacks_gets_a_warning(study):
    study.post("[a](/europe/es/) [b](/scores/) [c](/eurpoe/fr/)")
    (warning,) = study.content.warnings
    assert warning.endswith("no page '/eurpoe/fr/'. Did you mean '/europe/fr/'?")
