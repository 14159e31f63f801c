"""A certificate authority of this installation's own, for HTTPS where there is no internet.

A tablet installs it once. The server's certificate is issued afresh at each start, and whenever the computer
gains an address.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address, ip_network
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from filelock import FileLock

from command_board.serving.network import LOCAL_NETWORKS

FILE = "authority.pem"
# The authority may vouch only for these, so that a stolen laptop cannot pose as a site on the internet.
NETWORKS = (*LOCAL_NETWORKS, *map(ip_network, ("127.0.0.0/8", "::1/128", "fc00::/7")))
DOMAINS = ("localhost", "local", "lan", "internal", "home.arpa")
AUTHORITY_LIFE = timedelta(days=20 * 365)
# Apple's devices refuse a server certificate that lasts over 825 days.
SERVER_LIFE = timedelta(days=730)
# A tablet that has been off the internet may have a slow clock.
BACKDATED = timedelta(days=30)


@dataclass(frozen=True)
class Identity:
    certificate: x509.Certificate
    key: ec.EllipticCurvePrivateKey

    def pem(self) -> bytes:
        encoding = serialization.Encoding.PEM
        key = self.key.private_bytes(
            encoding, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        return self.certificate.public_bytes(encoding) + key


def open_authority(folder: Path) -> Identity:
    path = folder / FILE
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            partial = path.with_suffix(".partial")
            partial.touch(mode=0o600)
            partial.write_bytes(_new_authority().pem())
            partial.replace(path)
        pem = path.read_bytes()
    key = serialization.load_pem_private_key(pem, None)
    if not isinstance(key, ec.EllipticCurvePrivateKey):
        raise ValueError("The key is not of the kind that Command Board makes.")
    return Identity(x509.load_pem_x509_certificate(pem), key)


def _new_authority() -> Identity:
    key = ec.generate_private_key(ec.SECP256R1())
    identifier = x509.SubjectKeyIdentifier.from_public_key(key.public_key())
    # The suffix tells the authorities apart on a tablet that trusts several vehicles.
    name = _named(f"Command Board {identifier.digest[:3].hex().upper()}")
    permitted = [*map(x509.IPAddress, NETWORKS), *map(x509.DNSName, DOMAINS)]
    certificate = (
        _draft(name, name, key, AUTHORITY_LIFE)
        .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
        .add_extension(_usage(signs_certificates=True), critical=True)
        .add_extension(x509.NameConstraints(permitted, None), critical=True)
        .sign(key, hashes.SHA256())
    )
    return Identity(certificate, key)


def issue(authority: Identity, hosts: Iterable[str]) -> Identity:
    """A server's certificate for those of `hosts` that the authority may vouch for."""
    key = ec.generate_private_key(ec.SECP256R1())
    names = [name for host in dict.fromkeys(hosts) if (name := vouched_name(host))]
    signer = x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key())
    certificate = (
        _draft(_named("Command Board server"), authority.certificate.subject, key, SERVER_LIFE)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(_usage(signs_certificates=False), critical=True)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(x509.SubjectAlternativeName(names), critical=False)
        .add_extension(signer, critical=False)
        .sign(authority.key, hashes.SHA256())
    )
    return Identity(certificate, key)


def vouched_name(host: str) -> x509.GeneralName | None:
    try:
        address = ip_address(host)
    except ValueError:
        inside = any(f".{host}".endswith(f".{domain}") for domain in DOMAINS)
        return x509.DNSName(host) if inside and re.fullmatch(r"[a-z0-9-]+(\.[a-z0-9-]+)*", host) else None
    return x509.IPAddress(address) if any(address in network for network in NETWORKS) else None


def names_in(pem: bytes) -> list[str]:
    """The names and addresses that a server's certificate is for, less any wildcard."""
    try:
        extension = x509.load_pem_x509_certificate(pem).extensions.get_extension_for_class(
            x509.SubjectAlternativeName
        )
    except x509.ExtensionNotFound:
        return []
    held = [
        *extension.value.get_values_for_type(x509.DNSName),
        *extension.value.get_values_for_type(x509.IPAddress),
    ]
    return [str(name).lower() for name in held if "*" not in str(name)]


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex(" ").upper()


def _named(common_name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])


def _draft(
    subject: x509.Name, issuer: x509.Name, key: ec.EllipticCurvePrivateKey, life: timedelta
) -> x509.CertificateBuilder:
    start = datetime.now(UTC) - BACKDATED
    builder = x509.CertificateBuilder(
        issuer, subject, key.public_key(), x509.random_serial_number(), start, start + life
    )
    return builder.add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)


def _usage(*, signs_certificates: bool) -> x509.KeyUsage:
    return x509.KeyUsage(
        digital_signature=True,
        key_cert_sign=signs_certificates,
        crl_sign=signs_certificates,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
