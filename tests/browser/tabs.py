"""The browser's tabs. One that has had the app loads it again in half the time, so it is kept."""

from tests.browser.driving import watch_runs


class Tabs:
    def __init__(self, profile, app_url):
        self.profile, self.app_url = profile, app_url
        self.requests, self.errors = [], []  # of all the tabs
        self._idle = []
        self._in_use = {}  # with the options of each, or None if it is not to be kept

    def take(self, options, *, for_app):
        """`options` are those of a browser context, such as `has_touch`."""
        idle = next((each for each in self._idle if for_app and each[1] == options), None)
        if idle:
            self._idle.remove(idle)
        page = idle[0] if idle else self._open(options)
        self._in_use[page] = options if for_app else None
        page.bring_to_front()  # a tab at the back is drawn once a second
        return page

    def give_back(self, page):
        """Whoever takes the tab next is a new visitor."""
        options = self._in_use.pop(page)
        if options is None:
            page.close()
            return
        page.goto(self.app_url + "_stcore/health")
        page.evaluate("sessionStorage.clear(), localStorage.clear()")
        page.mouse.move(0, 0)
        self._idle.append((page, options))

    def give_all_back(self):
        for page in list(self._in_use):
            self.give_back(page)

    def _open(self, options):
        page = self.profile.browser.new_page(**options) if options else self.profile.new_page()
        page.set_default_timeout(20_000)
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("websocket", lambda socket: self.requests.append(socket.url))
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        watch_runs(page)
        return page
