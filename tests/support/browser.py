"""Works a report in headless Chromium."""

import importlib
import importlib.util
import shutil
from pathlib import Path
from typing import Any, Callable

from skips import report_missing


def in_browser(page: Path, check: Callable[[Any, Any], None]) -> None:
    """Calls check(browser, keys) with the page open. Downloads go to the page's folder."""
    driver = shutil.which("chromedriver")
    if driver is None or importlib.util.find_spec("selenium") is None:
        report_missing("the package chromium-driver or python3-selenium", "the report in a browser")
        return
    webdriver = importlib.import_module("selenium.webdriver")
    options = webdriver.ChromeOptions()
    # Chromium's sandbox will not start as root, as in a container. The page needs no network.
    for flag in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1400,1000",
                 "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"download.default_directory": str(page.parent)})
    service = webdriver.chrome.service.Service(driver)
    with webdriver.Chrome(service=service, options=options) as browser:
        browser.implicitly_wait(5)
        browser.get(page.as_uri())
        check(browser, webdriver.Keys)
