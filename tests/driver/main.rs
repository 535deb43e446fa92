//! The program around a batch of generated code. The tests append the modules and `CASES`, and
//! compile it with rustc alone, so it builds for any target.
//!
//! It reads inputs and answers from the file `runs`, and prints a line for each case that gives a
//! wrong answer. A read outside the input, a deep stack, a use of the heap or a hang ends it.

#[macro_use]
mod detours;
#[macro_use]
mod groups;
mod guard;
#[macro_use]
mod hooks;
mod lanes;
#[macro_use]
mod probes;
#[macro_use]
mod questions;
mod script;
#[macro_use]
mod steering;
#[macro_use]
mod subject;
#[macro_use]
mod values;

use probes::{Answer, Probe};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::{env, fs, process, thread, time};

const SECONDS_TO_A_HANG: usize = 60;
/// Far more than linear code takes on any counted run. Quadratic code would go on for minutes.
const MAX_STEPS: u64 = 10_000_000;

static STEPS: AtomicU64 = AtomicU64::new(0);
static RUNS: AtomicU64 = AtomicU64::new(0);
thread_local!(static ALLOCATIONS: Cell<u64> = const { Cell::new(0) });

/// Counts a turn of a loop. It is `const` so that a `const fn` can call it at run time.
#[allow(dead_code)]
const fn tick() {
    // SAFETY: one probe runs at a time, and no other thread touches the counter.
    let steps = unsafe { &mut *STEPS.as_ptr() };
    *steps += 1;
    assert!(*steps < MAX_STEPS, "the time is not linear");
}

struct Counting;

// SAFETY: it passes every call on.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's duties are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's duties are the same.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static HEAP: Counting = Counting;

struct Run<'a> {
    index: usize,
    input: &'a [u8],
    answer: Option<Vec<usize>>,
}

fn has_argument(name: &str) -> bool {
    env::args().any(|argument| argument == name)
}

fn number(data: &mut &[u8]) -> usize {
    u32::from_le_bytes(data.split_off(..4).unwrap().try_into().unwrap()) as usize
}

/// The runs of the next case, the shortest first, so that a failure is as short as can be.
fn read_runs<'a>(data: &mut &'a [u8]) -> Vec<Run<'a>> {
    let mut runs = Vec::new();
    for index in 0..number(data) {
        let length = number(data);
        let input = data.split_off(..length).unwrap();
        let answer = number(data)
            .checked_sub(1)
            .map(|count| (0..count).map(|_| number(data)).collect());
        runs.push(Run {
            index,
            input,
            answer,
        });
    }
    runs.sort_by_key(|run| run.input.len());
    runs
}

/// Whether the probe is right on all runs. It supplies the answers that are missing.
fn run_probe(probe: &Probe, at: (usize, usize), runs: &mut [Run], memory: &mut [u8]) -> bool {
    let trace = has_argument("trace");
    let mut steps = vec![0; runs.len()];
    for Run {
        index,
        input,
        answer,
    } in runs
    {
        if trace {
            println!("run {} {} {index}", at.0, at.1);
        }
        let mut got = Answer::with_room_for(input);
        for start in [0, memory.len() - input.len()] {
            let placed = &mut memory[start..start + input.len()];
            placed.copy_from_slice(input);
            got.0.clear();
            RUNS.fetch_add(1, Relaxed);
            STEPS.store(0, Relaxed);
            let allocations = ALLOCATIONS.get();
            (probe.call)(placed, &mut got);
            assert!(
                probe.may_allocate || ALLOCATIONS.get() == allocations,
                "the heap was used"
            );
            steps[*index] = STEPS.load(Relaxed);
            let wanted = answer.get_or_insert_with(|| got.0.clone());
            if got.0 != *wanted {
                println!("wrong:{} {} {index}:{:?}:{wanted:?}", at.0, at.1, got.0);
                return false;
            }
        }
    }
    println!("steps:{steps:?}");
    true
}

fn watch_for_hangs() {
    let mut last = 0;
    let mut idle = 0;
    while idle < SECONDS_TO_A_HANG {
        thread::sleep(time::Duration::from_secs(1));
        let now = RUNS.load(Relaxed);
        (last, idle) = (now, if now == last { idle + 1 } else { 0 });
    }
    eprintln!("the run does not end");
    process::exit(3);
}

fn main() {
    thread::spawn(watch_for_hangs);
    lanes::read_arguments();
    let data = fs::read("runs").unwrap();
    let memory = guard::guarded(data.len());
    let mut data = &data[..];
    for (case, probes) in CASES.iter().enumerate() {
        let mut runs = read_runs(&mut data);
        for (index, probe) in probes.iter().enumerate() {
            let run = || run_probe(probe, (case, index), &mut runs, memory);
            let builder = thread::Builder::new().stack_size(probe.stack);
            if !thread::scope(|scope| builder.spawn_scoped(scope, run).unwrap().join().unwrap()) {
                break;
            }
        }
    }
}
