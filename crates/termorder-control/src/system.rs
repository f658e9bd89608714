//! What the operating system says about memory. All figures are in bytes.

pub(crate) use platform::{allowance, usage};

/// What the process has now.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub(crate) resident: u64,
    pub(crate) address_space: u64,
    pub(crate) data: u64,
}

/// What the process may have. No limit is `u64::MAX`.
pub(crate) struct Allowance {
    /// The physical memory that it may take in addition.
    pub(crate) resident: u64,
    /// The limit of `ulimit -v`.
    pub(crate) address_space: u64,
    /// The limit of `ulimit -d`.
    pub(crate) data: u64,
}

#[cfg(target_os = "linux")]
mod platform {
    use std::fs::read_to_string;
    use std::path::Path;

    use super::{Allowance, Usage};

    /// The number that follows `label` at the start of a line.
    fn figure(text: &str, label: &str) -> Option<u64> {
        text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
    }

    pub(crate) fn usage() -> Option<Usage> {
        let status = read_to_string("/proc/self/status").ok()?;
        let bytes = |label| figure(&status, label).map(|kibibytes| kibibytes << 10);
        let resident = bytes("RssAnon:").or_else(|| bytes("VmRSS:"))? + bytes("VmSwap:").unwrap_or(0);
        Some(Usage { resident, address_space: bytes("VmSize:")?, data: bytes("VmData:").unwrap_or(0) })
    }

    pub(crate) fn allowance() -> Allowance {
        let [machine, limits, groups] = ["/proc/meminfo", "/proc/self/limits", "/proc/self/cgroup"]
            .map(|path| read_to_string(path).unwrap_or_default());
        let free = figure(&machine, "MemAvailable:").map_or(u64::MAX, |kibibytes| kibibytes << 10);
        Allowance {
            resident: free.min(free_in_control_groups(&groups, Path::new("/sys/fs/cgroup"))),
            address_space: figure(&limits, "Max address space").unwrap_or(u64::MAX),
            data: figure(&limits, "Max data size").unwrap_or(u64::MAX),
        }
    }

    /// The least that is left in the listed control groups and those above them. Slurm and containers set
    /// their limits there. Cached files do not count as used, since the kernel drops them when it must.
    fn free_in_control_groups(listing: &str, mount: &Path) -> u64 {
        let free_along = |line: &str| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            let (root, limit, used) = match controllers {
                "" => (mount.to_owned(), "memory.max", "anon "),
                _ if controllers.split(',').any(|name| name == "memory") => {
                    (mount.join("memory"), "memory.limit_in_bytes", "total_rss ")
                }
                _ => return None,
            };
            let free_in = |group: &Path| {
                let read = |file, label| figure(&read_to_string(root.join(group).join(file)).ok()?, label);
                Some(read(limit, "")?.saturating_sub(read("memory.stat", used).unwrap_or(0)))
            };
            Path::new(group.trim_start_matches('/')).ancestors().filter_map(free_in).min()
        };
        listing.lines().filter_map(free_along).min().unwrap_or(u64::MAX)
    }

    #[test]
    fn the_tightest_control_group_counts_in_both_versions() {
        let mount = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("job/step/memory.max", "max\n"),
            ("job/memory.max", "1000\n"),
            ("job/memory.stat", "anon_thp 7\nanon 300\nfile 600\n"),
            ("memory/memory.limit_in_bytes", "500\n"),
            ("memory/memory.stat", "rss 1\ntotal_rss 100\n"),
        ] {
            let path = mount.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        for (listing, free) in
            [("0::/job/step", 700), ("5:cpu:/job\n4:memory:/hidden\n0::/", 400), ("0::/", u64::MAX)]
        {
            assert_eq!(free_in_control_groups(listing, mount.path()), free, "{listing}");
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod platform {
    use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

    use super::{Allowance, Usage};

    pub(crate) fn usage() -> Option<Usage> {
        let (id, mut system) = (sysinfo::get_current_pid().ok()?, System::new());
        let memory = ProcessRefreshKind::nothing().with_memory();
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[id]), false, memory);
        Some(Usage { resident: system.process(id)?.memory(), address_space: 0, data: 0 })
    }

    /// These systems compress and swap as a matter of course, so that what they call free is no bound.
    pub(crate) fn allowance() -> Allowance {
        let mut system = System::new();
        system.refresh_memory();
        let resident = Some(system.total_memory()).filter(|&total| total > 0).unwrap_or(u64::MAX);
        Allowance { resident, address_space: u64::MAX, data: u64::MAX }
    }
}
