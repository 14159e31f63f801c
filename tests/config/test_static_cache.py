import gzip

from django.conf import settings

from tests.support.server import Server


def test_a_remembered_file_answers_each_kind_of_request_as_the_first_did(tmp_path):
    path, text = "/static/css/page.css", (settings.ASSETS_DIR / "static/css/page.css").read_bytes()
    with Server(tmp_path) as server:
        for _ in range(2):
            _, headers, body = server.request(path, headers={"Accept-Encoding": "gzip"})
            assert gzip.decompress(body) == server.request(path)[2] == text
            assert server.request(path, headers={"If-None-Match": headers["ETag"]})[0] == 304
            assert server.request(path, headers={"If-None-Match": '"another"'})[2] == text
            assert server.request(path, headers={"Range": "bytes=0-3"})[2] == text[:4]
            assert server.request("/static/css/none.css")[0] == 404
