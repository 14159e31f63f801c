"""This computer's addresses on local networks. Finding them sends nothing."""

import socket
from ipaddress import ip_address, ip_network

import ifaddr

# Likeliest first: a vehicle's router, a station's network, a hotspot, a VPN, a bare cable.
LOCAL_NETWORKS = tuple(
    map(ip_network, ("192.168.0.0/16", "10.0.0.0/8", "172.16.0.0/12", "100.64.0.0/10", "169.254.0.0/16"))
)
# Adapters that lead only to containers and virtual machines.
VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vboxnet", "vmware", "virtualbox", "hyper-v")


def local_addresses() -> list[str]:
    """The one that a tablet most likely reaches comes first."""
    ranked = sorted(
        (adapter.nice_name.lower().startswith(VIRTUAL), rank, found.ip)
        for adapter in ifaddr.get_adapters()
        for found in adapter.ips
        if isinstance(found.ip, str)
        for rank, network in enumerate(LOCAL_NETWORKS)
        if ip_address(found.ip) in network
    )
    return list(dict.fromkeys(address for *_, address in ranked))


def local_name() -> str:
    return f"{socket.gethostname().lower().partition('.')[0]}.local"
