"""Practice by clicks, by keys, and through a reload."""

from playwright.sync_api import expect

from carlier.messages import Words
from tests.browser.driving import go, laid_out, middle_of, press, shows
from tests.practice.test_practice import TEXTBOOK_ANSWERS

EN = Words("en")
CHOICES = ("yes", "no", "after", "neither", "none")
# The textbook example. A list is of jobs or nodes to click, and a number goes in by its digits.
CLICKS = [
    [6, 1, 2, 3, 4, 5, 7], 53, [1, 4], [1], [2, 3, 4], 49, "no", 38, 53, "yes", 28, 49, "no",
    [6, 1], "after", "neither", ["1.B"],
    [6, 3, 2, 4, 1, 5, 7], 50, [3, 2], [3], [2], 49, "no", 32, 50, "yes", 19, 50, "yes", "none",
]  # fmt: skip


def asked(page, number):
    """Wait for this question, and for its figures to stand still."""
    shows(page, f".carlier-activity[data-question='{number}'][aria-busy=false]")


def click_on(page, item):
    if isinstance(item, int):  # the job's number, at the head of its row
        label = page.locator(
            f"[data-figure=gantt] .shown text[text-anchor=end][data-unformatted='{item}']"
        )
    else:
        label = page.locator("[data-figure=tree] .shown text", has_text=item)
    page.mouse.click(*middle_of(label))


def test_by_clicks_alone_with_a_reload_in_the_middle(visit):
    page = visit("practice")
    for number, answer in enumerate(CLICKS):
        if number == 12:
            asked(page, number)
            page.reload()
        asked(page, number)
        if number in (0, 12):  # the figures are laid out again once the page has its size
            laid_out(page)
            asked(page, number)
        if answer in CHOICES:
            press(page, EN.text(f"choice.{answer}"))
            continue
        if isinstance(answer, list):
            for item in answer:
                click_on(page, item)
        else:
            for digit in str(answer):
                page.locator(f".digits [value='{digit}']").click()
        press(page, "Check")
    expect(page.locator("h2")).to_have_text("Right at the first try: 31 of 31")
    expect(page.locator(".drill")).to_be_hidden()


def test_by_keys_alone_with_one_wrong_answer(visit):
    def tab_to(selector):
        for _ in range(60):
            if page.evaluate("s => document.activeElement.matches(s)", selector):
                return
            page.keyboard.press("Tab")
        raise AssertionError(f"Tab does not reach {selector}")

    def answer(text):
        if text in CHOICES[:-1]:
            tab_to(f".options [value={text}]")
        else:
            tab_to(".answer input")
            page.keyboard.press("Control+a")
            page.keyboard.type(text)
        page.keyboard.press("Enter")

    page = visit("practice")
    for number, text in enumerate(TEXTBOOK_ANSWERS):
        asked(page, number)
        if number == 13:
            answer("2 3 4 6 1")
            expect(page.locator(".note.bad")).to_be_visible()
            asked(page, number)
        answer(text)
    expect(page.locator("h2")).to_have_text("Right at the first try: 30 of 31")
    expect(page.locator(".question")).to_contain_text("went wrong: Elimination tests.")
    tab_to(".drill")
    page.keyboard.press("Enter")
    expect(page.locator("h2")).to_have_text("Iteration 1, root")
    expect(page.locator(".data th[data-key]")).to_have_count(6)


def test_a_click_gets_the_diagnosis_that_typing_does_and_a_second_takes_it_back(visit):
    page = visit("practice")
    asked(page, 0)
    laid_out(page)
    for job in (6, 1, 5, 5, 3, 2, 4, 5, 7):
        click_on(page, job)
    expect(page.get_by_label("Your answer")).to_have_value("6 1 3 2 4 5 7")
    press(page, "Check")
    expect(page.locator(".note.bad")).to_contain_text("That is the order of release")
    go(page, "Theory")
    go(page, "Practice")
    expect(page.locator(".note.bad")).to_contain_text("That is the order of release")
    press(page, "Enlarge Solution tree")
    expect(page.locator(".port")).to_contain_text("root")
    page.keyboard.press("Escape")
    press(page, "Start again")
    expect(page.locator(".note")).to_have_count(0)
