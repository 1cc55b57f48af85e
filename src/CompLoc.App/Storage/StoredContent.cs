namespace CompLoc.App.Storage;

/// <summary>The bytes of a file, kept once however many studies and runs use them.</summary>
internal sealed class StoredContent
{
    public required string Hash { get; init; }

    /// <summary>When an upload last wrote to it. Unused content is swept away only some time after that.</summary>
    public DateTime TouchedUtc { get; set; }
}

/// <summary>Content is cut up so that neither memory nor a write lock is held for a whole file.</summary>
internal sealed class StoredChunk
{
    public required string Hash { get; init; }

    public int Position { get; init; }

    public required byte[] Bytes { get; init; }
}

/// <summary>Marks a step that happens once in the life of a store, whichever process gets to it first.</summary>
internal sealed class Milestone
{
    public required string Name { get; init; }
}
