//! Whom confined code may talk to.

use std::ffi::OsStr;
use std::fs;
use std::net::{IpAddr, SocketAddr, UdpSocket};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::Reach;
use crate::calls::Verdict;

/// The C library looks names up at the first. It connects to the second to choose a route, and sends nothing.
const PORTS_OF_LOOK_UPS: [u16; 2] = [53, 0];
/// Parts of the paths at which the C library asks for hosts and users.
const NAME_SERVICES: [&str; 4] = ["/nscd/", "/systemd/resolve/", "/systemd/userdb/", "/sss/pipes/"];
const LISTENING: &str = "0A";

/// Takes a `sockaddr`, and the words for using it, such as "connected to".
pub(crate) fn judge(address: &[u8], verb: &str, folders: &[PathBuf]) -> Verdict {
    let Some((family, rest)) = address.split_first_chunk() else { return Verdict::Pass };
    let port = rest.first_chunk().map_or(0, |&bytes| u16::from_be_bytes(bytes));
    let host = match i32::from(u16::from_ne_bytes(*family)) {
        libc::AF_INET => rest.get(2..).and_then(<[u8]>::first_chunk::<4>).map(|&bytes| IpAddr::from(bytes)),
        libc::AF_INET6 => rest.get(6..).and_then(<[u8]>::first_chunk::<16>).map(|&bytes| IpAddr::from(bytes)),
        libc::AF_UNIX => return judge_local(rest, verb, folders),
        _ => None,
    };
    let (Some(host), false) = (host.map(|host| host.to_canonical()), PORTS_OF_LOOK_UPS.contains(&port)) else {
        return Verdict::Pass;
    };
    let is_this_machine = !host.is_multicast() && UdpSocket::bind((host, 0)).is_ok();
    match holders_of(port) {
        Some(holders) if is_this_machine && holders.is_empty() => Verdict::Fail(libc::ECONNREFUSED),
        Some(holders) if is_this_machine && are_own(&holders) => Verdict::Pass,
        _ => Verdict::Stop(Reach::Other(format!("{verb} {}", SocketAddr::new(host, port)))),
    }
}

fn judge_local(name: &[u8], verb: &str, folders: &[PathBuf]) -> Verdict {
    let path = Path::new(OsStr::from_bytes(name.split(|&byte| byte == 0).next().unwrap_or_default()));
    if path.as_os_str().is_empty() {
        return Verdict::Stop(Reach::Other(format!("{verb} an abstract Unix socket")));
    }
    let Ok(socket) = dunce::canonicalize(path) else { return Verdict::Pass };
    let is_name_service = NAME_SERVICES.iter().any(|part| socket.to_string_lossy().contains(part));
    if is_name_service || folders.iter().any(|folder| socket.starts_with(folder)) {
        Verdict::Pass
    } else {
        Verdict::Stop(Reach::Other(format!("{verb} {}", socket.display())))
    }
}

/// The sockets that listen at a port, as links in `/proc/self/fd` name them. `None` if the kernel does not say.
fn holders_of(port: u16) -> Option<Vec<PathBuf>> {
    let ending = format!(":{port:04X}");
    let mut holders = Vec::new();
    for table in ["tcp", "tcp6", "udp", "udp6"] {
        let rows = match fs::read_to_string(Path::new("/proc/net").join(table)) {
            Err(_) if table.ends_with('6') => continue,
            rows => rows.ok()?,
        };
        for row in rows.lines() {
            if let [_, local, _, state, _, _, _, _, _, inode, ..] = Vec::from_iter(row.split_whitespace())[..]
                && local.ends_with(&ending)
                && (state == LISTENING || table.starts_with("udp"))
            {
                holders.push(PathBuf::from(format!("socket:[{inode}]")));
            }
        }
    }
    Some(holders)
}

fn are_own(sockets: &[PathBuf]) -> bool {
    let descriptors = fs::read_dir("/proc/self/fd").into_iter().flatten().flatten();
    let own = Vec::from_iter(descriptors.filter_map(|descriptor| descriptor.path().read_link().ok()));
    sockets.iter().all(|socket| own.contains(socket))
}
