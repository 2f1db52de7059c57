//! What a node's protocol and its policy both know.

use std::any::Any;
use std::cell::{RefCell, RefMut};

use dyn_clone::DynClone;

use crate::NodeId;

/// A node's state that both its protocol and its policy reach, by [`Node::memo`](crate::Node::memo)
/// and [`View::memo`](crate::View::memo). A run has one type of it.
pub trait Memo: Any + DynClone + Send {
    /// What the inspector shows of it.
    fn describe(&self) -> Option<String> {
        None
    }
}

dyn_clone::clone_trait_object!(Memo);

/// By node, as far as any has asked for its own.
#[derive(Clone, Default)]
pub(crate) struct Memos(RefCell<Vec<Option<Box<dyn Memo>>>>);

impl Memos {
    pub fn of<T: Memo + Default>(&self, node: NodeId) -> RefMut<'_, T> {
        RefMut::map(self.0.borrow_mut(), |all| {
            all.resize_with(all.len().max(node as usize + 1), || None);
            let memo: &mut dyn Any =
                &mut **all[node as usize].get_or_insert_with(|| Box::new(T::default()));
            memo.downcast_mut().expect("a run has one type of memo")
        })
    }

    /// None also while somebody holds it, and so keeps all others from changing it.
    pub fn copy(&self, node: NodeId) -> Option<Option<Box<dyn Memo>>> {
        Some(self.0.try_borrow().ok()?.get(node as usize).cloned().flatten())
    }

    pub fn restore(&self, node: NodeId, copy: Option<Option<Box<dyn Memo>>>) {
        if let Some(copy) = copy
            && let Ok(mut all) = self.0.try_borrow_mut()
            && let Some(memo) = all.get_mut(node as usize)
        {
            *memo = copy;
        }
    }

    pub fn describe(&self, node: NodeId) -> Option<String> {
        self.0.borrow().get(node as usize)?.as_ref()?.describe()
    }
}
