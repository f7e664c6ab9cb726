namespace MarkovGrove.IO;

/// <summary>How to read a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>Day first.</summary>
    Dmy,

    /// <summary>Month first.</summary>
    Mdy,
}
