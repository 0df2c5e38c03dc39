namespace BusinessIndex.Entries;

/// <summary>A row that repeats the key of an earlier one.</summary>
/// <param name="Differs">It would give an entry other values than the row that counts.</param>
internal readonly record struct Duplicate(long Seq, long FirstSeq, bool Differs);
