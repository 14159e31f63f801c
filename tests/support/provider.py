"""An OpenID Connect provider on loopback. It signs in whoever `claims` says, and can be made to misbehave."""

import hashlib
import json
import secrets
import threading
import time
from base64 import b64encode, urlsafe_b64encode
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from joserfc import jwt
from joserfc.jwk import ECKey

CLIENT_ID, SECRET = "board", "a-client-secret"


def _unpadded(raw):
    return urlsafe_b64encode(raw).decode().rstrip("=")


def new_key():
    return ECKey.generate_key("P-256", {"kid": "only"})


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        if url.path == "/authorize":
            self.answer(302, {}, Location=self.server.authorize(dict(parse_qsl(url.query))))
        elif url.path == "/keys":
            self.answer(200, {"keys": [self.server.published.as_dict(private=False)]})
        else:
            self.answer(200, self.server.metadata)

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        token = self.server.redeem(form, self.headers["Authorization"])
        self.answer(200 if token else 400, token or {"error": "invalid_grant"})

    def answer(self, status, body, **headers):
        self.send_response(status)
        for name, value in (headers | {"Content-Type": "application/json"}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *_):
        pass


class LoopbackProvider(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.issuer = f"http://127.0.0.1:{self.server_port}"
        self.claims = {"sub": "1001", "preferred_username": "dana"}
        # With None, its tokens are not signed.
        self.published = self.signs_with = new_key()
        self.asked = {}
        self.metadata = {
            "issuer": self.issuer,
            "authorization_endpoint": f"{self.issuer}/authorize",
            "token_endpoint": f"{self.issuer}/token",
            "jwks_uri": f"{self.issuer}/keys",
            "id_token_signing_alg_values_supported": ["ES256", "none"],
        }
        self.env = {
            "COMMAND_BOARD_OIDC_ISSUER": self.issuer,
            "COMMAND_BOARD_OIDC_CLIENT_ID": CLIENT_ID,
            "COMMAND_BOARD_OIDC_CLIENT_SECRET": SECRET,
            "COMMAND_BOARD_OIDC_NAME": "County login",
        }
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        self.shutdown()
        self.server_close()

    def authorize(self, query):
        self.asked[code := secrets.token_hex()] = query
        return f"{query['redirect_uri']}?{urlencode({'code': code, 'state': query['state']})}"

    def redeem(self, form, authorization):
        asked = self.asked.pop(form.get("code"), {})
        challenge = _unpadded(hashlib.sha256(form.get("code_verifier", "").encode()).digest())
        basic = f"Basic {b64encode(f'{CLIENT_ID}:{SECRET}'.encode()).decode()}"
        expected = (asked.get("code_challenge"), asked.get("redirect_uri"), basic)
        if (challenge, form["redirect_uri"], authorization) != expected:
            return None
        now = int(time.time())
        claims = {"iss": self.issuer, "aud": CLIENT_ID, "iat": now, "exp": now + 60, "nonce": asked["nonce"]}
        return {
            "access_token": "unused",
            "token_type": "Bearer",
            "id_token": self._sign(claims | self.claims),
        }

    def _sign(self, claims):
        if self.signs_with:
            return jwt.encode({"alg": "ES256", "kid": "only"}, claims, self.signs_with)
        parts = ({"alg": "none", "kid": "only"}, claims)
        return "".join(f"{_unpadded(json.dumps(part).encode())}." for part in parts)
