//! A group is a set of households and fields that exchange land only with each other.
//!
//! Households and fields are the two *sides* of an allocation, and both are called *members*.
//! Most searches treat the two sides alike, so a side is an index.

pub(super) const HOUSEHOLDS: usize = 0;
pub(super) const FIELDS: usize = 1;

/// The indices of the group's households, and then those of its fields.
pub(super) type Group = [Vec<usize>; 2];

/// The side with fewer members. It limits how many smaller groups the group can be split into.
pub(super) fn smaller_side(group: &Group) -> usize {
    if group[FIELDS].len() <= group[HOUSEHOLDS].len() {
        FIELDS
    } else {
        HOUSEHOLDS
    }
}

pub(super) fn member_count(group: &Group) -> usize {
    group[HOUSEHOLDS].len() + group[FIELDS].len()
}

/// The group that has `members` on `side`, and `partners` on the other side.
pub(super) fn from_sides(side: usize, members: Vec<usize>, partners: Vec<usize>) -> Group {
    if side == HOUSEHOLDS {
        [members, partners]
    } else {
        [partners, members]
    }
}

pub(super) fn union<'a>(groups: impl Iterator<Item = &'a Group> + Clone) -> Group {
    [HOUSEHOLDS, FIELDS].map(|side| {
        let members = groups.clone().flat_map(|group| &group[side]);
        members.copied().collect()
    })
}

/// The members of `pool` that are not in `group`, in the same order.
pub(super) fn without(pool: &Group, group: &Group) -> Group {
    [HOUSEHOLDS, FIELDS].map(|side| {
        let mut removed = group[side].clone();
        removed.sort_unstable();
        let stays = |member: &usize| removed.binary_search(member).is_err();
        pool[side].iter().copied().filter(stays).collect()
    })
}
