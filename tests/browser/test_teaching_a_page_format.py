from playwright.sync_api import expect

from tests.support.hand import Hand

PAGES = ["71~ZQX~Salbeiweg 12~401 402", "9~Brand im Haus~Am Alten Markt 7~77"]


def test_a_format_is_taught_by_taps_and_reads_a_feeds_next_page(tablet, server):
    page = tablet("admin")
    page.goto("/dispatch/formats/")
    for number, text in enumerate(PAGES, 1):
        page.get_by_label(f"Page {number}").fill(text)
    page.get_by_role("button", name="Mark these pages").click()
    for marking, text in zip(page.locator("[data-marking]").all(), PAGES, strict=True):
        for label, words in zip(("Box", "Call type", "Address", "Units"), text.split("~"), strict=True):
            marking.get_by_label(label).click()
            for word in (words.split()[0], words.split()[-1]):
                marking.locator(f'[data-word="{word}"]').click()
            expect(marking.get_by_label(label)).to_have_value(words)
    page.get_by_label("Name of this format").fill("County")
    page.get_by_role("button", name="Try it").click()
    expect(page.locator(".page-reading").first).to_contain_text("401, 402")
    page.get_by_role("button", name="Save the format").click()
    page.get_by_label("ZQX").select_option(label="Barn fire")
    page.get_by_role("button", name="Save the matches").click()

    page.get_by_role("link", name="Feeds").click()
    page.get_by_label("Name of a new feed").fill("County pager")
    page.get_by_role("button", name="Add the feed").click()
    address = page.locator(".feed code").inner_text()
    for text in ("5~ZQX~Ring 100~9 10", "all hands to the old mill"):
        assert page.request.post(address, data=text).status == 201
    page.reload()
    expect(page.locator(".feed tbody tr").last).to_contain_text("Ring 100")
    page.get_by_role("link", name="Unread page: all hands").click()
    Hand(page).wait_until_live()
    page.get_by_role("button", name="Page unread").click()
    expect(page.get_by_text("The page said: all hands to the old mill")).to_be_visible()
    assert address[-20:] not in server.log_path.read_text()
