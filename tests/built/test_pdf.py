import re
from pathlib import Path
from unicodedata import normalize  # which splits ligatures

from pypdf import PdfReader

from tools.pdf import print_book

BOOK = Path(__file__).parents[2] / "book"


def test_the_pdf_has_contents_page_numbers_maths_and_every_figure(tmp_path):
    print_book(tmp_path / "book.pdf")
    book = PdfReader(tmp_path / "book.pdf")
    pages = book.pages
    assert "2. Normal volume" in [mark.title for mark in book.outline if hasattr(mark, "title")]
    texts = [" ".join(normalize("NFKC", page.extract_text()).split()) for page in pages]
    assert re.search(r"Part I\. The five sources 1\. .*Part II\. Taken further", texts[1])
    for title in (
        "2. Normal volume",
        "5. The Tammann equation in turbines",
        "7. Sizing a relief valve",
        "8. Better equations for turbines",
        "Symbols",
        "Solutions",
    ):
        number = int(re.search(rf"{title} (\d+)", " ".join(texts[:5]))[1])
        # The foot of a page comes first: its number, and its chapter.
        assert texts[number - 1].startswith(f"{number}{title} {title} ")
    contents = " ".join(texts[i].removeprefix(str(i + 1)).strip() for i in (1, 2, 3))
    sections = re.findall(r"(\d+\.\d+\. \w+).*? (\d+) (?=\d+\.|Part|How to)", contents)
    assert len(sections) > 90
    assert [title for title, page in sections if title not in texts[int(page) - 1]] == []
    for term in ("BLEVE", "inversion temperature", "acentric factor"):
        page = re.findall(rf"{term}[^:.]*: (\d+)", " ".join(texts[: number - 1]))[-1]
        assert term in texts[int(page) - 1]
    assert not re.findall(r"\\frac|\\partial|\\\(", " ".join(texts))
    problems = sum(path.read_text("utf-8").count("{exercise}") for path in BOOK.glob("*.ipynb"))
    pointers = [int(page) for page in re.findall(r"Solution on page (\d+)", " ".join(texts))]
    assert len(pointers) == problems
    assert min(pointers) == number  # the first page of the solutions
    for text in texts[: number - 1]:
        for problem, page in re.findall(r"(Exercise \d+\.\d+) \(.*?Solution on page (\d+)", text):
            assert f"{problem} (" in texts[int(page) - 1]
    assert "Correct." not in " ".join(texts[: number - 1])
    figures = sum(path.read_text("utf-8").count('"image/') for path in BOOK.glob("*.ipynb"))
    assert sum(len(page.images) for page in pages) == figures
