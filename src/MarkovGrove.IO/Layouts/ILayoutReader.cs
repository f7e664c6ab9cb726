namespace MarkovGrove.IO;

/// <summary>Gathers the rows of a table into curves.</summary>
internal interface ILayoutReader
{
    /// <summary>Takes in the table's current row.</summary>
    void Add();

    /// <summary>The curves of all the rows. It is called once, and the reader gives up its buffers to them.</summary>
    RawStudy Finish();
}
