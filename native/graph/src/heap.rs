//! The last write to each field, array and object. An object's summary stands for all its state,
//! and is what library code reads and writes.

use rustc_hash::FxHashMap;

use crate::graph::NodeId;
use crate::media::Medium;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ObjectId(u32);

impl ObjectId {
    /// Null, a primitive, or a reference that the trace did not identify.
    pub const NONE: ObjectId = ObjectId(0);
    /// Holds every static field.
    pub const STATICS: ObjectId = ObjectId(1);
}

/// A place on the heap as all traces of one JVM name it: the agent's number for an object, and a key.
pub(crate) type Address = (u64, u32);

pub(crate) const SUMMARY: u32 = u32::MAX;
/// What a library call last made of an array, or a library constructor of an object.
pub(crate) const BASE: u32 = u32::MAX - 1;
const STATICS_NUMBER: u64 = u64::MAX;

/// Keys beyond those of fields and elements. The upper four bits give the kind.
#[derive(Clone, Copy)]
pub(crate) enum Extra {
    /// Of a collection: the call that put in the object with this number.
    Entry = 8,
    /// Of the statics: all that was written to a medium.
    Medium,
    /// Of the statics: a late write to a field, in one of a few objects.
    SomeObjectsField,
    /// Of the statics: the making of the latest lambda with some body.
    Lambda,
}

impl Extra {
    pub fn key(self, index: u64) -> u32 {
        (self as u32) << 28 | (index as u32 & 0x0FFF_FFFF)
    }
}

/// For each field, the last writes to about this many objects are remembered.
const REMEMBERED_OBJECTS: u32 = 8;

#[derive(Default)]
struct Object<'p> {
    /// The agent's number for it; 0 until a constructor has finished.
    number: u64,
    is_new: bool,
    /// Counts the library calls that may have rewritten it. A cell of an earlier generation is stale.
    generation: u32,
    lambda_target: Option<&'p str>,
    /// The object that it wraps or is a view of, which holds the summary of both.
    shares_with: Option<ObjectId>,
    medium: Option<Medium>,
    /// The first node after a library had constructed it, and so may have begun to set its fields by reflection.
    reflected_from: Option<NodeId>,
}

struct Cell {
    node: NodeId,
    generation: u32,
    /// What was stored, if that is a reference.
    object: ObjectId,
}

struct Write {
    cell: u32,
    overwritten: NodeId,
}

pub(crate) struct Heap<'p> {
    fallback: u32,
    objects: Vec<Object<'p>>,
    by_number: FxHashMap<u64, ObjectId>,
    cells: Vec<Cell>,
    cell_at: FxHashMap<(ObjectId, u32), u32>,
    /// Lets loop compression find the cells that point into an iteration.
    writes: Vec<Write>,
    imports: Vec<Address>,
    import_at: FxHashMap<Address, NodeId>,
    /// The agent counts upwards, so an object with a higher number is no earlier test's.
    first_new_number: u64,
}

impl<'p> Heap<'p> {
    /// `fallback` is the key to read for a field or an element that was never written.
    pub fn new(fallback: u32) -> Heap<'p> {
        Heap {
            fallback,
            objects: vec![Object::default(), Object { number: STATICS_NUMBER, ..Object::default() }],
            by_number: FxHashMap::default(),
            cells: Vec::new(),
            cell_at: FxHashMap::default(),
            writes: Vec::new(),
            imports: Vec::new(),
            import_at: FxHashMap::default(),
            first_new_number: u64::MAX,
        }
    }

    pub fn allocate(&mut self) -> ObjectId {
        self.objects.push(Object { is_new: true, ..Object::default() });
        ObjectId(self.objects.len() as u32 - 1)
    }

    pub fn numbered(&mut self, number: u64) -> ObjectId {
        if number == 0 {
            return ObjectId::NONE;
        }
        *self.by_number.entry(number).or_insert_with(|| {
            self.objects.push(Object { number, ..Object::default() });
            ObjectId(self.objects.len() as u32 - 1)
        })
    }

    /// Learns the agent's number for an object that replay saw allocated.
    pub fn identify(&mut self, object: ObjectId, number: u64) {
        if object != ObjectId::NONE && number != 0 {
            self.objects[object.0 as usize].number = number;
            self.by_number.insert(number, object);
            self.first_new_number = self.first_new_number.min(number);
        }
    }

    pub fn number_of(&self, object: ObjectId) -> u64 {
        self.objects[object.0 as usize].number
    }

    /// The object that a read gave. An initialiser that is too large for probes names none of those that it
    /// reads or makes, so they are known by where they were stored.
    pub fn object_read(&mut self, id: ObjectId, key: u32, number: Option<u64>) -> ObjectId {
        if let Some(&known) = number.and_then(|number| self.by_number.get(&number)) {
            return known;
        }
        let stored = self.cell(id, key).map_or(ObjectId::NONE, |cell| cell.object);
        match number {
            None => stored,
            Some(number) if number != 0 && stored != ObjectId::NONE && self.number_of(stored) == 0 => {
                self.identify(stored, number);
                stored
            }
            Some(number) => self.numbered(number),
        }
    }

    pub fn connect(&mut self, object: ObjectId, medium: Medium) {
        if object != ObjectId::NONE {
            self.objects[object.0 as usize].medium = Some(medium);
        }
    }

    pub fn medium(&self, object: ObjectId) -> Option<Medium> {
        self.objects[object.0 as usize].medium
    }

    pub fn note_reflection(&mut self, object: ObjectId, from: NodeId) {
        if object != ObjectId::NONE {
            self.objects[object.0 as usize].reflected_from = Some(from);
        }
    }

    /// Whether it was made in this trace, but not by a call in the project's code.
    pub fn is_made_by_library(&self, id: ObjectId) -> bool {
        let object = &self.objects[id.0 as usize];
        object.reflected_from.is_some() || (!object.is_new && object.number > self.first_new_number)
    }

    /// Whether a field of such an object may have been set unseen since its last write.
    pub fn may_be_reflected(&self, id: ObjectId, last_write: NodeId) -> bool {
        !last_write.is_local() || self.objects[id.0 as usize].reflected_from.is_some_and(|from| last_write < from)
    }

    pub fn note_field_write(&mut self, id: ObjectId, field: u32, node: NodeId) {
        let slot = field * REMEMBERED_OBJECTS + id.0 % REMEMBERED_OBJECTS;
        self.write(ObjectId::STATICS, Extra::SomeObjectsField.key(slot.into()), node);
    }

    /// Late writes to the same field in any object.
    pub fn field_writes(&self, field: u32) -> Vec<NodeId> {
        let slots = field * REMEMBERED_OBJECTS..(field + 1) * REMEMBERED_OBJECTS;
        slots.filter_map(|slot| self.written(ObjectId::STATICS, Extra::SomeObjectsField.key(slot.into()))).collect()
    }

    /// The last write in this trace to just that key.
    pub fn written(&self, id: ObjectId, key: u32) -> Option<NodeId> {
        self.cell(self.holder(id, key), key).map(|cell| cell.node)
    }

    fn cell(&self, id: ObjectId, key: u32) -> Option<&Cell> {
        let cell = &self.cells[*self.cell_at.get(&(id, key))? as usize];
        (key == SUMMARY || cell.generation == self.objects[id.0 as usize].generation).then_some(cell)
    }

    pub fn make_lambda(&mut self, object: ObjectId, target: &'p str) {
        if object != ObjectId::NONE {
            self.objects[object.0 as usize].lambda_target = Some(target);
        }
    }

    pub fn lambda_target(&self, object: ObjectId) -> Option<&'p str> {
        self.objects[object.0 as usize].lambda_target
    }

    pub fn share_state(&mut self, view: ObjectId, target: ObjectId) {
        let holder = self.holder(target, SUMMARY);
        if view != ObjectId::NONE && target != ObjectId::NONE && view != holder {
            self.objects[view.0 as usize].shares_with = Some(holder);
        }
    }

    fn holder(&self, id: ObjectId, key: u32) -> ObjectId {
        let is_shared = key == SUMMARY || key >> 28 == Extra::Entry as u32;
        if is_shared { self.objects[id.0 as usize].shares_with.unwrap_or(id) } else { id }
    }

    /// The last write to a field or an array; failing that, to the object as a whole.
    pub fn read(&mut self, id: ObjectId, key: u32) -> NodeId {
        let id = self.holder(id, key);
        if id == ObjectId::NONE {
            return NodeId::INPUT;
        }
        let object = &self.objects[id.0 as usize];
        if let Some(cell) = self.cell(id, key) {
            cell.node
        } else if !object.is_new && object.generation == 0 {
            self.import((object.number, key))
        } else if key == SUMMARY || key == BASE {
            NodeId::INPUT
        } else {
            self.read(id, self.fallback)
        }
    }

    fn import(&mut self, address: Address) -> NodeId {
        *self.import_at.entry(address).or_insert_with(|| {
            self.imports.push(address);
            NodeId::import(self.imports.len() - 1)
        })
    }

    pub fn write(&mut self, id: ObjectId, key: u32, node: NodeId) {
        self.store(id, key, node, ObjectId::NONE);
    }

    pub fn store(&mut self, id: ObjectId, key: u32, node: NodeId, object: ObjectId) {
        let id = self.holder(id, key);
        if id == ObjectId::NONE {
            return;
        }
        let cell = *self.cell_at.entry((id, key)).or_insert_with(|| {
            self.cells.push(Cell { node: NodeId::INPUT, generation: 0, object });
            self.cells.len() as u32 - 1
        });
        let written = Cell { node, object, generation: self.objects[id.0 as usize].generation };
        let overwritten = std::mem::replace(&mut self.cells[cell as usize], written).node;
        self.writes.push(Write { cell, overwritten });
    }

    /// One value takes the place of the object's summary and of all its fields.
    pub fn rewrite(&mut self, id: ObjectId, node: NodeId) {
        if id != ObjectId::NONE {
            self.objects[id.0 as usize].generation += 1;
            self.write(id, SUMMARY, node);
            if self.fallback == BASE {
                self.write(id, BASE, node);
            }
        }
    }

    pub fn write_count(&self) -> usize {
        self.writes.len()
    }

    /// Redirects the cells written since `first_write`, and forgets writes that repeat one made since
    /// the node `kept_from`.
    pub fn redirect(&mut self, first_write: usize, kept_from: NodeId, to: impl Fn(NodeId) -> NodeId) {
        let mut kept = first_write;
        for index in first_write..self.writes.len() {
            let Write { cell, overwritten } = self.writes[index];
            let node = &mut self.cells[cell as usize].node;
            *node = to(*node);
            if !overwritten.is_local() || overwritten < kept_from {
                self.writes.swap(kept, index);
                kept += 1;
            }
        }
        self.writes.truncate(kept);
    }

    /// What this trace read from earlier ones, and what it leaves for later ones.
    pub fn into_exchange(self) -> (Vec<Address>, FxHashMap<Address, NodeId>) {
        let exports = self.cell_at.iter().filter_map(|(&(id, key), &cell)| {
            let (object, cell) = (&self.objects[id.0 as usize], &self.cells[cell as usize]);
            let is_current = key == SUMMARY || cell.generation == object.generation;
            let owns_number = id == ObjectId::STATICS || self.by_number.get(&object.number) == Some(&id);
            (is_current && owns_number).then_some(((object.number, key), cell.node))
        });
        (self.imports, exports.collect())
    }
}
